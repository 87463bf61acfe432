import { inSupport, thinned } from '../../priors/points';
import { gridWithin, type Interval, spaced } from '../../numeric/arrays';
import { countAtMost, countBelow } from '../../numeric/search';
import type { Prior } from '../../priors/prior';
import type { Axis, Point, Series } from '../shared/chart';

/** Where a prior is worth plotting. A long tail is cut, but never before one of the points to `keep`. */
export function rangeOf(prior: Prior, keep: readonly number[] = []): Interval {
  if (prior.isKnown) return { lo: 0, hi: 2 * prior.lo || 1 };
  const [low, middle, high] = [0.001, 0.75, 0.995].map((p) => prior.quantile(p));
  const bulk = Math.min(high, Math.max(prior.quantile(0.9), low + 6 * (middle - low)));
  const width = bulk - low || Math.min(prior.hi - prior.lo, prior.mean || 1);
  const marks = keep.filter(Number.isFinite);
  const lo = Math.min(low - prior.lo < width ? prior.lo : low - 0.1 * width, ...marks);
  const hi = Math.max(low + width, ...marks.map((x) => x + 0.15 * (x - lo)));
  return { lo: Math.max(lo, prior.lo), hi: prior.hi - hi < hi - lo ? prior.hi : hi };
}

/** Points that resolve a prior's continuous parts, on both sides of every jump. */
export function gridOf(prior: Prior, range: Interval, details: readonly number[] = []): number[] {
  const step = 1e-9 * (range.hi - range.lo);
  const jumps = [...thinned(prior.stretches(), 60).flatMap(({ lo, hi }) => [lo, hi]), ...details];
  const landmarks =
    prior.parts.length > 0 ? thinned(prior.landmarksOf(range), 40 + 20 * Math.min(prior.parts.length, 8)) : [];
  return gridWithin(
    [...spaced(range.lo, range.hi, 141), ...landmarks, ...jumps.flatMap((x) => [x - step, x, x + step])],
    range,
  );
}

export function atomsWithin({ atoms: { at } }: Prior, { lo, hi }: Interval, most = 200): number[] {
  const [from, to] = [countBelow(at, lo), countAtMost(at, hi)];
  return to - from <= most
    ? [...at.subarray(from, to)]
    : spaced(from, to - 1, most).map((place) => at[Math.round(place)]);
}

/** Values that a bidder can have, in order. */
export function supportWithin(prior: Prior, range: Interval, details: readonly number[] = []): number[] {
  const points = [...gridOf(prior, range, details), ...atomsWithin(prior, range), ...details];
  return gridWithin(points, range).filter((x) => inSupport(prior, x));
}

export function pointsOf(xs: readonly number[], y: (x: number, index: number) => number | null): Point[] {
  return xs.map((x, index) => {
    const height = y(x, index);
    return [x, height !== null && Number.isFinite(height) ? height : null];
  });
}

export function axisOver(label: string, { lo, hi }: Interval): Axis {
  return { label, domain: [lo, hi] };
}

/** An axis from zero that holds the series, as far as `limits` allow. */
export function axisFor(label: string, series: readonly Series[], limits: Partial<Interval> = {}): Axis {
  const heights = series.flatMap(({ points }) => points.flatMap(([, y]) => y ?? []));
  const lo = Math.max(limits.lo ?? -Infinity, Math.min(0, ...heights));
  const hi = Math.min(limits.hi ?? Infinity, Math.max(0, ...heights));
  const margin = 0.06 * (hi - lo) || 1;
  return { label, domain: [lo < 0 ? lo - margin : 0, hi + margin] };
}

export function chanceAxis(label: string): Axis {
  return { label, domain: [0, 1.05], format: 'percent' };
}
