import { gridWithin, type Interval, spaced, subdivide } from '../../numeric/arrays';
import { findPeak } from '../../numeric/search';
import { detailsOf } from '../../priors/curve';
import type { Gain } from './gain';

export interface Sample {
  readonly x: number;
  readonly score: number;
}

/** The score across one stretch, sampled finely enough to show every rise and fall. */
export function sampleScore(gain: Gain, stretch: Interval): Sample[] {
  const { prior, harm } = gain;
  const at = (x: number): Sample => ({ x, score: gain.slope(x, x === stretch.hi ? -1 : 1) });
  const details = harm.curves.flatMap(({ curve }) => detailsOf(curve, prior));
  const marks = gridWithin([...prior.landmarksOf(stretch), ...details], stretch).filter(
    // Past the point where the density underflows there is nothing left to see.
    (x) =>
      Number.isFinite(stretch.hi - stretch.lo) ||
      x === stretch.lo ||
      x === stretch.hi ||
      prior.density(x) > 1e-300 ||
      Math.min(prior.above(x), prior.below(x)) > 1e-20,
  );
  const parts = harm.curves.length > 0 ? 12 : marks.length < 8 ? 6 : 3;
  const coarse = subdivide(marks, parts).map(at);
  const found = [...coarse];
  for (let index = 1; index < coarse.length - 2; index++)
    if (nearlyLevels(coarse, index)) found.push(...zoom(coarse, index, at));
  return found.length === coarse.length
    ? coarse
    : found.sort((a, b) => a.x - b.x).filter((sample, k) => sample.x !== found[k - 1]?.x);
}

function rise(samples: readonly Sample[], index: number): number {
  return (samples[index + 1].score - samples[index].score) / (samples[index + 1].x - samples[index].x);
}

/** A step that rises much less than its neighbours may hide a short fall, as a lognormal's does just past σ = 1.5176. */
function nearlyLevels(samples: readonly Sample[], index: number): boolean {
  const [before, here, after] = [rise(samples, index - 1), rise(samples, index), rise(samples, index + 1)];
  const wide = samples[index + 1].x - samples[index].x > 1e-7 * Math.abs(samples[index].x);
  return wide && here >= 0 && here <= before && here <= after && here < 0.7 * Math.max(before, after);
}

function zoom(samples: readonly Sample[], index: number, at: (x: number) => Sample, depth = 3): Sample[] {
  const finer = spaced(samples[index - 1].x, samples[index + 2].x, 13).map(at);
  let flattest = 1;
  for (let step = 2; step < finer.length - 2; step++) if (rise(finer, step) < rise(finer, flattest)) flattest = step;
  return depth > 1 && nearlyLevels(finer, flattest) ? [...finer, ...zoom(finer, flattest, at, depth - 1)] : finer;
}

/** The true top (sign 1) or bottom (sign -1) near a sample where the score turns. */
export function turningPoint(gain: Gain, samples: readonly Sample[], index: number, sign: 1 | -1): Sample {
  const sample = samples[index];
  if (index === 0 || index === samples.length - 1 || !Number.isFinite(sample.score)) return sample;
  const x = findPeak((v) => sign * gain.slope(v, 1), samples[index - 1].x, samples[index + 1].x);
  const score = gain.slope(x, 1);
  return sign * score > sign * sample.score ? { x, score } : sample;
}
