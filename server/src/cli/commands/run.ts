import { runTable } from '../../analysis/bids-table';
import { type DecimalMark, toCsv } from '../../model/table';
import { solveFile } from '../spec';
import { tell, withTable } from '../table-file';

const ROWS_IN_A_CHUNK = 5000;

interface RunOptions {
  readonly decimal?: DecimalMark;
  readonly set?: readonly string[];
}

/** Without this, a price of 2 could print as 2.0000000000000004. */
const tidy = (amount: number): number => (Number.isInteger(amount) ? amount : Number(amount.toPrecision(12)));

export async function runCommand(file: string, bids: string, { decimal, set }: RunOptions): Promise<void> {
  const { solved } = (await solveFile(file, { set })) ?? {};
  if (!solved) return;
  // Nothing is printed until the last row has passed.
  const chunks: string[] = [];
  let rows: (string | number)[][] = [['round', 'bidder', 'allocated', 'payment']];
  const notes = withTable(bids, (bytes) =>
    runTable(solved, bytes, decimal, (round) => {
      for (const { name, allocated, payment } of round.bidders)
        rows.push([round.name, name, tidy(allocated), tidy(payment)]);
      if (rows.length < ROWS_IN_A_CHUNK) return;
      chunks.push(toCsv(rows));
      rows = [];
    }),
  );
  if (!notes) return;
  for (const chunk of [...chunks, toCsv(rows)]) process.stdout.write(chunk);
  for (const note of notes) tell(bids, 'note', note);
  if (solved.exact) {
    const grid = solved.grid ? `, on a grid of ${solved.grid}` : '';
    tell(file, 'note', `Under \`method exact\`, \`allocated\` is a chance and \`payment\` is by type${grid}.`);
  }
}
