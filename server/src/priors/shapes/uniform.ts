import { fromShape } from '../make-prior';
import type { Prior } from '../prior';
import type { Shape } from '../shape';

const UNIT: Shape = {
  key: 'uniform',
  lo: 0,
  hi: 1,
  mean: 0.5,
  above: (x) => 1 - x,
  below: (x) => x,
  density: () => 1,
  meanAbove: (x) => ((1 - x) * (1 + x)) / 2,
  quantile: (p) => p,
};

export function uniform(lo: number, hi: number): Prior {
  return fromShape(UNIT, lo, hi - lo, hi);
}
