import { expect, it } from 'vitest';
import { folderOf, mechspec } from '../support/cli';
import { expectClose } from '../support/spec';

const SPEC = 'examples/equation-13.auction';

it('prints JSON with a learned price near (top + harm) / 2', () => {
  const { status, stdout } = mechspec(['learn', SPEC, '--json', '--set', 'top=5']);
  const report = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(report).toMatchObject({ version: 1, algorithm: 'gradient', rounds: 100_000, seed: 1, warnings: [] });
  expectClose(report.bidders[0].learnedPrice, 3, 0.08);
});

it('prints a table, with the assumptions that are broken', () => {
  const { stdout } = mechspec(['learn', 'examples/footfall.auction', '--algorithm=ucb', '--rounds=2000', '--seed=5']);
  expect(stdout).toContain('UCB over a grid of prices · 2000 rounds · seed 5');
  expect(stdout).toMatch(/^Shop\[1–3], each /m);
  expect(stdout).toContain('Warning: Appendix A assumes that harms are independent of values');
});

it('exits with 1 for an error in the spec, and 2 for wrong usage', () => {
  const cwd = folderOf({ 'a.auction': 'bidder A { value ~ uniform(3) }' });
  expect(mechspec(['learn', 'a.auction'], { cwd })).toMatchObject({ status: 1, stdout: '' });
  expect(mechspec(['learn', SPEC, '--rounds', '0']).status).toBe(2);
});
