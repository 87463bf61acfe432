import { clamp, gridWithin, suffixSums } from '../numeric/arrays';
import { gauss } from '../numeric/gauss';
import { runningIntegral } from '../numeric/running-integral';
import { countAtMost } from '../numeric/search';
import type { Prior } from './prior';
import { massBetween, type Shape, shapeLandmarks } from './shape';

/** E[g(V); V > x] as a function of x. It is infinite where the integral does not converge. */
export function expectationAbove(
  prior: Prior,
  g: (v: number) => number,
  details: readonly number[] = [],
): (x: number) => number {
  const { at, mass } = prior.atoms;
  const inAtoms = suffixSums(mass.map((weight, index) => weight * g(at[index])));
  const inParts = prior.parts.map(({ weight, shape, shift, scale, lo, hi }) => {
    const standard = (x: number): number => (x - shift) / scale;
    const integral = shapeExpectation(shape, (u) => g(clamp(shift + scale * u, lo, hi)), details.map(standard));
    return (x: number): number => weight * (scale > 0 ? integral.above(standard(x)) : integral.below(standard(x)));
  });
  return (x) => inParts.reduce((total, above) => total + above(x), inAtoms[countAtMost(at, x)]);
}

export function shapeExpectation(
  shape: Shape,
  g: (x: number) => number,
  details: readonly number[] = [],
): { above(x: number): number; below(x: number): number } {
  // The exact mass times an average of g stays accurate even where the density is infinite.
  const rule = (lo: number, hi: number): number => {
    const mass = massBetween(shape, lo, hi);
    if (mass === 0) return 0;
    const weighted = gauss((x) => (shape.density(x, 1) / mass) * g(x), lo, hi);
    const weights = gauss((x) => shape.density(x, 1) / mass, lo, hi);
    return mass * (weights > 0 && Number.isFinite(weights) ? weighted / weights : g((lo + hi) / 2));
  };
  const marks = [...shapeLandmarks(shape), ...(shape.stretches ?? []).flatMap(({ lo, hi }) => [lo, hi])];
  const ends = gridWithin(marks, shape);
  const last = ends[ends.length - 1];
  const grid = gridWithin([...ends, ...details, ...doublings(ends)], { lo: ends[0], hi: last });
  const integral = runningIntegral(rule, grid);
  // A light tail ends within a few doublings of the bulk, and leaves nothing past the grid.
  const longTail = shape.hi === Infinity && last > 0 && shape.above(last / 4) < 1e-15;
  // A pole that halving cannot resolve may hide any amount.
  const unresolved = integral.doubt > 1e-6 * Math.abs(integral.total);
  const beyond = unresolved ? Infinity : longTail ? remainder(integral.above, last) : 0;
  return {
    above: (x) =>
      integral.above(x) + (x < last ? beyond : x < shape.hi ? Math.max(beyond, g(last) * shape.above(last)) : 0),
    below: unresolved ? () => Infinity : integral.below,
  };
}

/** Fills steps of a grid that span orders of magnitude. */
function doublings(grid: readonly number[]): number[] {
  const points: number[] = [];
  for (let x = 4; x < grid[grid.length - 1]; x *= 4) points.push(x);
  return points;
}

/** A power-law tail shrinks by one ratio from each doubling to the next, so what lies past the grid is a geometric series. */
function remainder(above: (x: number) => number, last: number): number {
  const near = above(last / 4) - above(last / 2);
  const far = above(last / 2);
  if (!Number.isFinite(far)) return Infinity;
  if (far <= 1e-18 * above(-Infinity)) return 0;
  return far < near * (1 - 1e-6) ? (far * far) / (near - far) : Infinity;
}
