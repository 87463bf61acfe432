import betaln from '@stdlib/math-base-special-betaln';
import digamma from '@stdlib/math-base-special-digamma';
import { spaced } from '../../numeric/arrays';
import { findPeak, findRoot } from '../../numeric/search';
import { type Estimate, type Estimator, written, writtenEnd } from './estimate';
import { average, coarse, type Tally } from './tally';

/** The most that a spec allows for `a` or `b`. */
const LARGEST_SHAPE = 1e6;

interface Shapes {
  readonly a: number;
  readonly b: number;
  readonly meanLogDensity: number;
}

/** `top * beta(a, b)`. Numbers below 1 may be shares, so for them a top of 1 competes with one parameter fewer. */
export const fitBeta: Estimator = (data) => {
  const estimate = (top: number, factor: string): Estimate[] => {
    const shapes = shapesUnder(data, top);
    if (!shapes) return [];
    const text = `${factor}beta(${written(data, shapes.a)}, ${written(data, shapes.b)})`;
    return [{ text, parameters: factor ? 3 : 2, meanLogDensity: shapes.meanLogDensity }];
  };
  const top = likeliestTop(coarse(data));
  const candidates = [
    ...(data.hi < 1 ? estimate(1, '') : []),
    ...(top < Infinity ? estimate(top, `${writtenEnd(data, top, 1)} * `) : []),
  ];
  const merit = ({ meanLogDensity, parameters }: Estimate): number => data.rows * meanLogDensity - parameters;
  return (
    candidates.sort((one, other) => merit(other) - merit(one))[0] ??
    (data.variation < 1e-3
      ? 'The numbers are too close together for it.'
      : 'The numbers show no upper end, so it turns into the gamma.')
  );
};

/** Infinity if a higher top is always likelier. */
function likeliestTop(data: Tally): number {
  const topAt = (logGap: number): number => data.hi + Math.exp(logGap);
  const height = (logGap: number): number => shapesUnder(data, topAt(logGap))?.meanLogDensity ?? -Infinity;
  // With b < 1 the likelihood grows without limit as the top nears the largest row, so it stays one mean gap away.
  const grid = spaced(Math.log((data.hi - data.lo) / data.rows), Math.log(1000 * data.hi), 40);
  const heights = grid.map(height);
  const best = heights.indexOf(Math.max(...heights));
  if (!Number.isFinite(heights[best + 1])) return Infinity;
  return topAt(findPeak(height, grid[Math.max(0, best - 1)], grid[best + 1], 30));
}

/** Solves ψ(a) − ψ(a + b) = mean log u and ψ(b) − ψ(a + b) = mean log(1 − u), where u = x / top. */
function shapesUnder(data: Tally, top: number): Shapes | undefined {
  if (top <= data.hi) return undefined;
  const logShare = data.meanLog + Math.log(data.mean / top);
  const logRest = average(data, (index) => Math.log1p(-data.at[index] / top));
  const shapesAt = (logSum: number): number[] =>
    [logShare, logRest].map((mean) => inverseDigamma(mean + digamma(Math.exp(logSum))));
  const excess = (logSum: number): number => Math.log(shapesAt(logSum).reduce((a, b) => a + b)) - logSum;
  const [least, most] = [Math.log(1e-4), Math.log(LARGEST_SHAPE)];
  if (!(excess(least) > 0 && excess(most) < 0)) return undefined;
  const [a, b] = shapesAt(findRoot(excess, least, most));
  return { a, b, meanLogDensity: (a - 1) * logShare + (b - 1) * logRest - betaln(a, b) - Math.log(top) };
}

function inverseDigamma(y: number): number {
  return Math.exp(findRoot((logX) => digamma(Math.exp(logX)) - y, -Math.log(Math.abs(y) + 2), Math.max(y, 0) + 1));
}
