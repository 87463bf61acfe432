import { fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';
import { STANDARD_NORMAL } from './normal';

export function lognormal(mu: number, sigma: number): Prior {
  const score = (x: number): number => Math.log(x) / sigma;
  const mean = Math.exp((sigma * sigma) / 2);
  const shape = sharedShape(`lognormal(${sigma})`, () => ({
    lo: 0,
    hi: Infinity,
    mean,
    above: (x) => STANDARD_NORMAL.above(score(x)),
    below: (x) => STANDARD_NORMAL.below(score(x)),
    density: (x) => (x > 0 ? STANDARD_NORMAL.density(score(x)) / (sigma * x) : 0),
    meanAbove: (x) => mean * STANDARD_NORMAL.above(score(x) - sigma),
    quantile: (p, q) => Math.exp(sigma * STANDARD_NORMAL.quantile(p, q)),
  }));
  return fromShape(shape, 0, Math.exp(mu));
}
