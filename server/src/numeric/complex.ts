/** Arithmetic in place on lists of complex numbers, each stored as (re, im) pairs. */

export function ones(count: number): Float64Array {
  const list = new Float64Array(2 * count);
  for (let k = 0; k < list.length; k += 2) list[k] = 1;
  return list;
}

export function multiply(target: Float64Array, by: Float64Array): void {
  for (let k = 0; k < target.length; k += 2) {
    const re = target[k] * by[k] - target[k + 1] * by[k + 1];
    target[k + 1] = target[k] * by[k + 1] + target[k + 1] * by[k];
    target[k] = re;
  }
}

export function multiplyByPower(target: Float64Array, base: Float64Array, exponent: number): void {
  if (exponent % 2 === 1) multiply(target, base);
  if (exponent < 2) return;
  const squared = base.slice();
  multiply(squared, base);
  multiplyByPower(target, squared, exponent >>> 1);
}
