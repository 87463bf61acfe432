import gammainc from '@stdlib/math-base-special-gammainc';
import gammaln from '@stdlib/math-base-special-gammaln';
import { fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';

export function weibull(k: number, scale: number): Prior {
  const shape = sharedShape(`weibull(${k})`, () => {
    const mean = Math.exp(gammaln(1 + 1 / k));
    const above = (x: number): number => Math.exp(-(x ** k));
    return {
      lo: 0,
      hi: Infinity,
      mean,
      above,
      below: (x) => -Math.expm1(-(x ** k)),
      density: (x) => (above(x) > 0 ? k * x ** (k - 1) * above(x) : 0),
      meanAbove: (x) => (above(x) > 0 ? mean * gammainc(x ** k, 1 + 1 / k, true, true) : 0),
      quantile: (p, q) => (p < q ? -Math.log1p(-p) : -Math.log(q)) ** (1 / k),
    };
  });
  return fromShape(shape, 0, scale);
}
