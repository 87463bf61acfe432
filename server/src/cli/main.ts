import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { version } from '../../../package.json';
import { Declined, messageOf } from '../analysis/shared/declined';
import { checkCommand } from './commands/check';
import { solveCommand } from './commands/solve';
import { printable, UsageError } from './terminal';

/** Other commands are in a second bundle, which keeps `solve` quick to start. */
const more = (): Promise<typeof import('./more')> => import('./more');

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = /\d/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`It must be a whole number from ${least} to ${most}.`);
  };
}

const program = new Command('mechspec')
  .description('Optimal auctions for data and other freely copied goods whose buyers harm each other.')
  .version(version)
  .showHelpAfterError('Run with --help for usage.')
  .exitOverride();

const specCommand = (name: string, summary: string): Command =>
  program
    .command(name)
    .description(summary)
    .argument('<file>', 'an .auction spec')
    .option(
      '--set <name=value>',
      'give a param another value (repeatable)',
      (setting: string, earlier: string[] = []) => [...earlier, setting],
    );
const json = (): Option => new Option('--json', 'print one JSON object');
const seed = (): Option =>
  new Option('--seed <number>', 'the seed of the random draws').argParser(wholeNumber(0, 2 ** 31 - 1)).default(1);
const decimal = (): Option =>
  new Option('--decimal <mark>', 'the decimal mark of a table that could be read either way').choices(['.', ',']);

specCommand('solve', 'show the optimal mechanism and what it earns').addOption(json()).action(solveCommand);

program
  .command('check')
  .description('show the diagnostics of specs')
  .argument('<files...>')
  .option('--strict', 'fail on warnings too')
  .action(checkCommand);

program
  .command('format')
  .description('format specs in place')
  .argument('<files...>')
  .option('--check', 'change nothing, and fail if a file needs formatting')
  .action(async (files, options) => (await more()).formatCommand(files, options));

specCommand('report', 'write the preview as one self-contained page')
  .requiredOption('-o, --output <file>', 'the HTML file to write')
  .action(async (file, options) => (await more()).reportCommand(file, options));

specCommand('run', 'run the mechanism on a table of bids, and print the outcomes as CSV')
  .argument('<bids>', 'a CSV file with one round a row, and columns such as A, B and A -> B')
  .addOption(decimal())
  .action(async (file, bids, options) => (await more()).runCommand(file, bids, options));

program
  .command('fit')
  .description('fit priors to a column of numbers, and rank them')
  .argument('<file>', 'a CSV file')
  .option('--column <name>', 'the column, by name or by position from 1')
  .option('--where <column>', 'a column to filter the rows by')
  .option('--equals <text>', 'what that column must hold')
  .option('--max-by <column...>', 'keep only the highest number for each key')
  .addOption(decimal())
  .addOption(json())
  .action(async (file, options) => (await more()).fitCommand(file, options));

specCommand('audit', 'search for profitable lies and losses, and check the expected figures by sampling')
  .option('--unironed', 'audit the rule as it would be without ironing')
  .option('--against <other>', 'keep the mechanism, and draw the bidders from another spec’s priors')
  .addOption(seed())
  .addOption(json())
  .action(async (file, options) => (await more()).auditCommand(file, options));

specCommand('learn', 'simulate learning the prices from who accepts them')
  .option('--rounds <number>', 'how many rounds to simulate', wholeNumber(1, 100_000_000), 100_000)
  .addOption(
    new Option('--algorithm <name>', 'how the price is updated').choices(['gradient', 'ucb']).default('gradient'),
  )
  .addOption(seed())
  .addOption(json())
  .action(async (file, options) => (await more()).learnCommand(file, options));

program
  .command('lsp')
  .description('run the language server, for any editor')
  .option('--stdio', 'speak the protocol on standard input and output (the default)')
  .addOption(new Option('--clientProcessId <id>').hideHelp())
  .action(async () => (await import('../lsp/server')).listen(process.stdin, process.stdout));

for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    // A closed pipe means that the reader has seen enough.
    if (error.code !== 'EPIPE' && stream === process.stdout)
      process.stderr.write(`error: Cannot write the output. ${error.message}\n`);
    process.exit(error.code === 'EPIPE' ? undefined : 2);
  });
}

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    // By name, since each bundle has its own copy of the class.
    const isUsage = error instanceof Error && [new UsageError().name, new Declined().name].includes(error.name);
    const message = messageOf(error);
    process.stderr.write(
      `error: ${printable(isUsage ? message : `mechspec failed unexpectedly, which is a fault in mechspec: ${message}`)}\n`,
    );
    process.exitCode = isUsage ? 2 : 1;
  }
});
