/** Families whose likelihood equations reduce to one, in their shape. */
import digamma from '@stdlib/math-base-special-digamma';
import erfcx from '@stdlib/math-base-special-erfcx';
import gammaln from '@stdlib/math-base-special-gammaln';
import { checkpoint } from '../../numeric/checkpoint';
import { findRoot } from '../../numeric/search';
import { STANDARD_NORMAL } from '../shapes/normal';
import { type Estimator, written } from './estimate';
import { average } from './tally';

const TOO_NARROW = 'The numbers are too close together for it.';

/** In standard deviations. A bell cut off further out than this is an exponential in all but name. */
const FURTHEST_CUT = 20;

export const fitGamma: Estimator = (data) => {
  const gap = -data.meanLog;
  if (gap < 1e-9) return TOO_NARROW;
  // log k − ψ(k) lies between 1/(2k) and 1/k.
  const shape = findRoot((k) => Math.log(k) - digamma(k) - gap, 0.4 / gap, 1.1 / gap);
  return {
    text: `gamma(shape: ${written(data, shape)}, scale: ${written(data, data.mean / shape)})`,
    parameters: 2,
    meanLogDensity: shape * (Math.log(shape) - 1) - gammaln(shape) - (shape - 1) * gap - Math.log(data.mean),
  };
};

export const fitWeibull: Estimator = (data) => {
  const { logs, shares, meanLog } = data;
  const top = logs[logs.length - 1];
  if (top - meanLog < 1e-9) return TOO_NARROW;
  // Powers are taken of x over the largest x, so that none overflows.
  const excess = (k: number): number => {
    checkpoint();
    let [weights, weighted] = [0, 0];
    for (let index = 0; index < logs.length; index++) {
      const weight = shares[index] * Math.exp(k * (logs[index] - top));
      weights += weight;
      weighted += weight * (logs[index] - meanLog);
    }
    const off = (k * weighted) / weights - 1;
    // Each try reads every row, so the search stops short of the last bits.
    return Math.abs(off) < 1e-11 ? 0 : off;
  };
  // The logarithm of a Weibull number has a standard deviation of 1.28 / k.
  let near = 1.28 / Math.sqrt(average(data, (index) => (logs[index] - meanLog) ** 2));
  let atNear = excess(near);
  const factor = atNear < 0 ? 2 : 0.5;
  let atFar = excess(near * factor);
  while (atNear * atFar > 0) [near, atNear, atFar] = [near * factor, atFar, excess(near * factor * factor)];
  const shape = findRoot(excess, near, near * factor, atNear, atFar);
  const logScale = top + Math.log(average(data, (index) => Math.exp(shape * (logs[index] - top)))) / shape;
  return {
    text: `weibull(shape: ${written(data, shape)}, scale: ${written(data, data.mean * Math.exp(logScale))})`,
    parameters: 2,
    meanLogDensity: Math.log(shape / data.mean) + shape * (meanLog - logScale) - meanLog - 1,
  };
};

/** The likeliest normal cut off at zero has the sample's mean and variance. `t` is its own mean over its own sd. */
export const fitNormal: Estimator = (data) => {
  const { mean, variation } = data;
  const lift = (t: number): number => (t > 30 ? 0 : Math.sqrt(2 / Math.PI) / erfcx(-t / Math.SQRT2));
  const excess = (t: number): number => Math.sqrt(1 - lift(t) * (t + lift(t))) / (t + lift(t)) - variation;
  if (excess(-FURTHEST_CUT) <= 0) return 'The numbers are so spread out that it turns into the exponential.';
  const t = findRoot(excess, -FURTHEST_CUT, 2 / variation);
  const sd = mean / (t + lift(t));
  const meanSquare = ((variation * mean) / sd) ** 2 + lift(t) ** 2;
  return {
    text: `truncate(normal(mean: ${written(data, t * sd)}, sd: ${written(data, sd)}), 0)`,
    parameters: 2,
    meanLogDensity: -meanSquare / 2 - Math.log(sd * Math.sqrt(2 * Math.PI)) - Math.log(STANDARD_NORMAL.below(t)),
  };
};
