import betainc from '@stdlib/math-base-special-betainc';
import betaln from '@stdlib/math-base-special-betaln';
import { fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';

export function beta(a: number, b: number): Prior {
  const shape = sharedShape(`beta(${a},${b})`, () => {
    const logBeta = betaln(a, b);
    const mean = a / (a + b);
    return {
      lo: 0,
      hi: 1,
      mean,
      above: (x) => betainc(x, a, b, true, true),
      below: (x) => betainc(x, a, b, true, false),
      density: (x) =>
        Math.exp((a === 1 ? 0 : (a - 1) * Math.log(x)) + (b === 1 ? 0 : (b - 1) * Math.log1p(-x)) - logBeta),
      meanAbove: (x) => mean * betainc(x, a + 1, b, true, true),
    };
  });
  return fromShape(shape);
}
