import { fromShape } from '../make-prior';
import type { Prior } from '../prior';
import type { Shape } from '../shape';

const UNIT: Shape = {
  key: 'exponential',
  lo: 0,
  hi: Infinity,
  mean: 1,
  above: (x) => Math.exp(-x),
  below: (x) => -Math.expm1(-x),
  density: (x) => Math.exp(-x),
  meanAbove: (x) => (1 + x) * Math.exp(-x),
  quantile: (p, q) => (p < q ? -Math.log1p(-p) : -Math.log(q)),
};

export function exponential(mean: number): Prior {
  return fromShape(UNIT, 0, mean);
}
