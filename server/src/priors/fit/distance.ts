import type { Prior } from '../prior';
import type { Tally } from './tally';

/** The Kolmogorov distance between the rows above zero and a prior's part above zero, which must be continuous. */
export function distance({ at, shares }: Tally, prior: Prior): number {
  const before = new Float64Array(at.length + 1);
  for (let index = 0; index < at.length; index++) before[index + 1] = before[index] + shares[index];
  const positive = prior.above(0);
  let largest = 0;
  const visit = (index: number): number => {
    const fitted = 1 - prior.above(at[index]) / positive;
    largest = Math.max(largest, fitted - before[index], before[index + 1] - fitted);
    return fitted;
  };
  // Both functions rise, so their values at the ends of a run of rows bound the gap inside it. Most runs are skipped.
  const search = (first: number, atFirst: number, last: number, atLast: number): void => {
    if (last - first < 2 || !(Math.max(atLast - before[first + 1], before[last] - atFirst) > largest)) return;
    const middle = (first + last) >>> 1;
    const atMiddle = visit(middle);
    search(first, atFirst, middle, atMiddle);
    search(middle, atMiddle, last, atLast);
  };
  for (let index = 0; index < at.length; index += 1024) visit(index);
  search(0, visit(0), at.length - 1, visit(at.length - 1));
  return largest;
}
