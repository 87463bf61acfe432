import { expect, it } from 'vitest';
import { folderOf, mechspec } from '../support/cli';

// Equation 13: the price is (3 + harm) / 2, and the rival's fee is the harm times the chance of a refusal.
const SPEC = `scenario outgoing
param harm = 1 in [0, 2]
bidder A { value ~ uniform(0, 3) }
bidder "=1+1" { value = 0 }
externality A -> "=1+1" = harm`;

const run = (table, ...more) =>
  mechspec(['run', 'a.auction', 'bids.csv', ...more], { cwd: folderOf({ 'a.auction': SPEC, 'bids.csv': table }) });

it('writes each bidder’s outcome, and keeps formulas as text', () => {
  expect(run('round,A\n@home,2.5\n"x, y",1\n')).toEqual({
    status: 0,
    stderr: '',
    stdout: [
      'round,bidder,allocated,payment',
      `"'@home",A,1,2`,
      `"'@home","'=1+1",1,0.666666666667`,
      '"x, y",A,0,0',
      `"x, y","'=1+1",1,0.666666666667\n`,
    ].join('\n'),
  });
});

it('prints nothing if a late row is bad', () => {
  const { status, stdout, stderr } = run(`A\n${'1\n'.repeat(5000)}x\n`);
  expect([status, stdout]).toEqual([1, '']);
  expect(stderr).toMatch(/^bids\.csv: error: Row 5002, column `A`/);
});

it('prints every row of a long table', () => {
  const lines = run(`A\n${'1\n'.repeat(5000)}`).stdout.split('\n');
  expect([lines.length, lines[9999]]).toEqual([10_002, '5000,A,0,0']);
});

it('says that an absence brings the threat', () => {
  const { status, stdout, stderr } = run('A,=1+1\n1,absent\n');
  expect(status).toBe(0);
  expect(stdout).toContain('1,A,1,0\n');
  expect(stderr).toMatch(/Row 2: .*threat.*never happens in equilibrium/);
});

it('asks for the decimal mark, and takes --decimal and --set', () => {
  expect(run('A\n"2,750"\n')).toMatchObject({ status: 1, stdout: '', stderr: expect.stringContaining('--decimal ,') });
  expect(run('A\n"2,750"\n', '--decimal', ',', '--set', 'harm=2').stdout).toContain('1,A,1,2.5\n');
});

it('exits with 2 for a table that is not there', () => {
  expect(mechspec(['run', 'examples/footfall.auction', 'none.csv'])).toMatchObject({ status: 2, stdout: '' });
});

it('agrees with the example’s own round', () => {
  const [march] = JSON.parse(mechspec(['solve', 'examples/footfall.auction', '--json']).stdout).rounds;
  const lines = mechspec(['run', 'examples/footfall.auction', 'examples/rounds.csv']).stdout.split('\n');
  expect(lines.slice(1, 5).map((line) => line.split(',').map((cell, at) => (at < 2 ? cell : Number(cell))))).toEqual(
    march.bidders.map(({ name, allocated, payment }) => ['March', name, allocated, expect.closeTo(payment, 8)]),
  );
});
