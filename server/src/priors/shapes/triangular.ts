import { fromShape, sharedShape } from '../make-prior';
import type { Prior } from '../prior';

export function triangular(lo: number, mode: number, hi: number): Prior {
  const peak = (mode - lo) / (hi - lo);
  const rising = (x: number): boolean => x < peak || peak === 1;
  const mean = (1 + peak) / 3;
  const shape = sharedShape(`triangular(${peak})`, () => ({
    lo: 0,
    hi: 1,
    mean,
    stretches: [
      { lo: 0, hi: peak },
      { lo: peak, hi: 1 },
    ].filter((stretch) => stretch.lo < stretch.hi),
    above: (x) => (rising(x) ? 1 - peak + ((peak - x) * (peak + x)) / peak : (1 - x) ** 2 / (1 - peak)),
    below: (x) => (rising(x) ? (x * x) / peak : peak + ((x - peak) * (2 - x - peak)) / (1 - peak)),
    density: (x) => (rising(x) ? (2 * x) / peak : (2 * (1 - x)) / (1 - peak)),
    meanAbove: (x) => (rising(x) ? mean - (2 * x ** 3) / (3 * peak) : ((1 - x) ** 2 * (1 + 2 * x)) / (3 * (1 - peak))),
    quantile: (p, q) => (p < peak ? Math.sqrt(p * peak) : 1 - Math.sqrt(q * (1 - peak))),
  }));
  return fromShape(shape, lo, hi - lo, hi);
}
