import { fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';

export function pareto(scale: number, alpha: number): Prior {
  const mean = alpha > 1 ? alpha / (alpha - 1) : Infinity;
  const shape = sharedShape(`pareto(${alpha})`, () => ({
    lo: 1,
    hi: Infinity,
    mean,
    above: (x) => x ** -alpha,
    below: (x) => -Math.expm1(-alpha * Math.log(x)),
    density: (x) => alpha * x ** (-alpha - 1),
    meanAbove: (x) => mean * x ** (1 - alpha),
    // Past a shape of 2 the density underflows before the mass does.
    quantile: (_, q) => Math.max(q, 1e-200) ** (-1 / alpha),
  }));
  return fromShape(shape, 0, scale);
}
