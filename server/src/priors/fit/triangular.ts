import { checkpoint } from '../../numeric/checkpoint';
import { findRoot } from '../../numeric/search';
import { type Estimator, written, writtenEnd } from './estimate';
import { coarse, type Tally } from './tally';

/** The likelihood has many local peaks in the mode, so the climb starts from this many places. */
const STARTS = 24;

interface Triangle {
  readonly lo: number;
  /** An index: the likeliest mode is always one of the numbers, since the log likelihood is convex between them. */
  readonly mode: number;
  readonly hi: number;
  readonly meanLogDensity: number;
}

export const fitTriangular: Estimator = (data) => {
  const few = coarse(data);
  const climbed = new Map<number, Triangle>();
  const climb = (start: number): void => {
    for (let mode = start; !climbed.has(mode);) {
      checkpoint();
      const triangle = withLikeliestMode(few, ...likeliestEnds(few, mode));
      climbed.set(mode, triangle);
      mode = triangle.mode;
    }
  };
  const last = few.at.length - 1;
  const starts = last < 10 * STARTS ? last : STARTS;
  for (let start = 0; start <= starts; start++) climb(Math.round((start * last) / starts));
  const ends = [...climbed.values()].reduce((best, next) => (next.meanLogDensity > best.meanLogDensity ? next : best));
  const { lo, mode, hi, meanLogDensity } = withLikeliestMode(data, ends.lo, ends.hi);
  const [from, to] = [writtenEnd(data, lo, -1), writtenEnd(data, hi, 1)];
  const peak = data.at[mode] === lo ? from : data.at[mode] === hi ? to : written(data, data.at[mode], 1);
  return { text: `triangular(${from}, ${peak}, ${to})`, parameters: 3, meanLogDensity };
};

function withLikeliestMode({ at, shares }: Tally, lo: number, hi: number): Triangle {
  const width = hi - lo;
  // For each mode, the sum over the rows on one side of it of log(their height / the peak's height).
  const sides = new Float64Array(at.length);
  for (const [end, step] of [
    [lo, 1],
    [hi, -1],
  ]) {
    let [share, logs] = [0, 0];
    for (let index = step > 0 ? 0 : at.length - 1; index >= 0 && index < at.length; index += step) {
      const log = Math.log(Math.abs(at[index] - end) / width);
      if (share > 0) sides[index] += logs - share * log;
      share += shares[index];
      logs += shares[index] * log;
    }
  }
  const mode = sides.reduce((best, side, index) => (side > sides[best] ? index : best), 0);
  return { lo, mode, hi, meanLogDensity: Math.log(2 / width) + sides[mode] };
}

/** Solves the two ends' likelihood equations in turn. The lower end stops at zero. */
function likeliestEnds(data: Tally, mode: number): [number, number] {
  const { at, shares } = data;
  const range = data.hi - data.lo;
  const endBeyond = (first: number, last: number, other: number, outward: -1 | 1): number => {
    const edge = outward > 0 ? data.hi : data.lo;
    if (first > last) return edge;
    const slope = (logGap: number): number => {
      const gap = range * Math.exp(logGap);
      let total = 0;
      for (let index = first; index <= last; index++)
        total += (shares[index] * Math.abs(at[index] - at[mode])) / (gap + Math.abs(at[index] - edge));
      return Math.log((total * (gap + Math.abs(other - edge))) / (gap + Math.abs(at[mode] - edge)));
    };
    const gap = range * Math.exp(slope(-40) > 0 ? findRoot(slope, -40, 3) : -40);
    return Math.max(0, edge + outward * Math.max(gap, 2 * Number.EPSILON * edge));
  };
  let [lo, hi] = [data.lo, data.hi];
  for (let turn = 0; turn < 8; turn++) {
    hi = endBeyond(mode + 1, at.length - 1, lo, 1);
    lo = endBeyond(0, mode - 1, hi, -1);
  }
  return [lo, hi];
}
