import { gridWithin, type Interval, spaced } from '../../numeric/arrays';
import { gauss } from '../../numeric/gauss';
import { runningIntegral } from '../../numeric/running-integral';
import { type Curve, detailsOf } from '../curve';
import { fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';
import { PriorError, type Side } from '../shape';

/** The prior whose density is proportional to a curve. */
export function density(curve: Curve, lo: number, hi: number): Prior {
  const shape = sharedShape(`density(${curve.key},${lo},${hi})`, () => {
    const grid = gridWithin([...spaced(lo, hi, 257), ...detailsOf(curve, { lo, hi })], { lo, hi });
    let height = checkedHeight(curve, grid);
    const stretches = positiveStretches(height, grid);
    if (stretches.length === 0) throw new PriorError('This density is zero everywhere in its range.');
    const support = { lo: stretches[0].lo, hi: stretches[stretches.length - 1].hi };
    const cuts = gridWithin([...grid, ...stretches.flatMap((stretch) => [stretch.lo, stretch.hi])], support);
    const mass = runningIntegral((a, b) => integrate(height, a, b), cuts);
    if (!Number.isFinite(mass.total) || mass.doubt > 1e-7 * mass.total) {
      throw new PriorError(
        'The area under this density is infinite, or its peak is too steep to measure. Narrow the range, or use `beta`.',
      );
    }
    const moment = runningIntegral((a, b) => integrate((x) => x * height(x), a, b), cuts);
    // From here on there is no place to report an error, and any dip that the integrals missed has no area.
    height = (x) => Math.max(0, curve.at(x) || 0);
    const inside = (x: number, side: Side): number => x + side * (1e-15 * Math.abs(x) + 1e-200);
    return {
      ...support,
      stretches,
      mean: moment.total / mass.total,
      details: mass.edges.filter((_, index) => index % Math.ceil(mass.edges.length / 1500) === 0),
      above: (x) => mass.above(x) / mass.total,
      below: (x) => mass.below(x) / mass.total,
      density: (x) => height(x === support.lo ? inside(x, 1) : x === support.hi ? inside(x, -1) : x) / mass.total,
      meanAbove: (x) => moment.above(x) / mass.total,
    };
  });
  return fromShape(shape);
}

/** A node of a cell a few bits wide can land on a pole, which has no width. */
function integrate(f: (x: number) => number, lo: number, hi: number): number {
  return gauss((x) => (x > lo && x < hi ? f(x) : 0), lo, hi);
}

function checkedHeight(curve: Curve, grid: readonly number[]): (x: number) => number {
  const tallest = grid.reduce((most, x) => (curve.at(x) < Infinity ? Math.max(most, curve.at(x)) : most), 0);
  const isEnd = (x: number): boolean => x === grid[0] || x === grid[grid.length - 1];
  return (x) => {
    const height = curve.at(x);
    if (height >= -1e-14 * tallest || (isEnd(x) && Number.isNaN(height))) return Math.max(0, height || 0);
    const fault = Number.isNaN(height) ? 'undefined' : 'negative';
    throw new PriorError(
      `This density is ${fault} at x = ${Number(x.toPrecision(4))}. Narrow the range or change the formula.`,
    );
  };
}

/** Where the height is positive. A lone zero, as in x², does not break a stretch. */
function positiveStretches(height: (x: number) => number, grid: readonly number[]): Interval[] {
  const middles = grid.slice(1).map((x, index) => (x + grid[index]) / 2);
  const points = gridWithin([...grid, ...middles], { lo: grid[0], hi: grid[grid.length - 1] });
  const isZero = points.map((x) => height(x) === 0);
  const empty = isZero.map((zero, index) => zero && (isZero[index - 1] || isZero[index + 1]));
  const boundary = (zero: number, positive: number): number => {
    for (let step = 0; step < 80; step++) {
      const middle = (zero + positive) / 2;
      if (height(middle) > 0) positive = middle;
      else zero = middle;
    }
    return zero;
  };
  const stretches: Interval[] = [];
  let lo = points[0];
  points.forEach((x, index) => {
    if (empty[index]) return;
    if (empty[index - 1]) lo = boundary(points[index - 1], x);
    if (empty[index + 1] || index === points.length - 1)
      stretches.push({ lo, hi: empty[index + 1] ? boundary(points[index + 1], x) : x });
  });
  return stretches;
}
