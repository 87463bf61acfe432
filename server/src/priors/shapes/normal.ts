import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';
import { fromShape } from '../make-prior';
import type { Prior } from '../prior';
import type { Shape } from '../shape';

const bell = (z: number): number => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

export const STANDARD_NORMAL = {
  key: 'normal',
  lo: -Infinity,
  hi: Infinity,
  mean: 0,
  above: (z: number): number => erfc(z / Math.SQRT2) / 2,
  below: (z: number): number => erfc(-z / Math.SQRT2) / 2,
  density: bell,
  meanAbove: bell,
  quantile: (p: number, q: number): number => Math.SQRT2 * (p < q ? -erfcinv(2 * p) : erfcinv(2 * q)),
} satisfies Shape;

export function normal(mean: number, sd: number): Prior {
  return fromShape(STANDARD_NORMAL, mean, sd);
}
