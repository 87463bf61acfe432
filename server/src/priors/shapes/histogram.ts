import { clamp, sum, suffixSums } from '../../numeric/arrays';
import { countAtMost, countBelow } from '../../numeric/search';
import { fingerprint, fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';

export const MOST_BINS = 10_000;

export function histogram(edges: readonly number[], weights: readonly number[]): Prior {
  const key = `histogram(${fingerprint(Float64Array.from([...edges, ...weights]))})`;
  const shape = sharedShape(key, () => {
    const total = sum(weights, (weight) => weight);
    const bins = weights
      .map((weight, index) => ({ lo: edges[index], hi: edges[index + 1], mass: weight / total }))
      .filter(({ mass }) => mass > 0);
    const starts = bins.map(({ lo }) => lo);
    const after = suffixSums(bins.map(({ mass }) => mass));
    const before = suffixSums(bins.map(({ mass }) => mass).reverse()).reverse();
    const meanAfter = suffixSums(bins.map(({ lo, hi, mass }) => (mass * (lo + hi)) / 2));
    const binOf = (x: number): number => Math.max(0, countAtMost(starts, x) - 1);
    const within = (bin: number, from: number, to: number): number => {
      const { lo, hi, mass } = bins[bin];
      return (mass * (clamp(to, lo, hi) - clamp(from, lo, hi))) / (hi - lo);
    };
    return {
      lo: bins[0].lo,
      hi: bins[bins.length - 1].hi,
      mean: meanAfter[0],
      stretches: bins,
      above: (x) => after[binOf(x) + 1] + within(binOf(x), x, Infinity),
      below: (x) => before[binOf(x)] + within(binOf(x), -Infinity, x),
      density(x, side) {
        // After a shift or scale an edge comes back a bit off, so look a few bits to the side.
        const beside = x + side * 1e-14 * Math.abs(x);
        const { lo, hi, mass } =
          bins[Math.max(0, (side > 0 ? countAtMost(starts, beside) : countBelow(starts, beside)) - 1)];
        return beside < hi || (side < 0 && beside === hi) ? mass / (hi - lo) : 0;
      },
      meanAbove: (x) => meanAfter[binOf(x) + 1] + (within(binOf(x), x, Infinity) * (x + bins[binOf(x)].hi)) / 2,
    };
  });
  return fromShape(shape);
}
