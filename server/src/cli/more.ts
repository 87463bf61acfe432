/** The commands that `solve` and `check` start faster without. */
export { formatCommand } from './commands/format';
export { auditCommand } from './commands/audit';
export { fitCommand } from './commands/fit';
export { learnCommand } from './commands/learn';
export { runCommand } from './commands/run';
export { reportCommand } from './commands/report';
