/** The commands that `solve` and `check` start faster without. */
export { formatCommand } from './commands/format';
