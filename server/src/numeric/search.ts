/** How many leading indices of 0..length-1 satisfy a test that holds on a prefix. */
export function prefixLength(length: number, holds: (index: number) => boolean): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (holds(middle)) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function countBelow(sorted: ArrayLike<number>, x: number): number {
  return countUpTo(sorted, x, false);
}

export function countAtMost(sorted: ArrayLike<number>, x: number): number {
  return countUpTo(sorted, x, true);
}

/** `prefixLength` without a call at each step, since every lookup in a table comes through here. */
function countUpTo(sorted: ArrayLike<number>, x: number, included: boolean): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < x || (included && sorted[middle] === x)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** A root of `f` between two points where its signs differ, to the last bit (Chandrupatla's method). */
export function findRoot(f: (x: number) => number, a: number, b: number, fa = f(a), fb = f(b)): number {
  if (fa === 0) return a;
  if (fb === 0) return b;
  const floor = a * b < 0 ? 1e-18 * Math.abs(b - a) : 1e-305;
  let step = Number.isFinite(fa - fb) ? Math.min(0.99, Math.max(0.01, fa / (fa - fb))) : 0.5;
  for (;;) {
    const x = a + step * (b - a);
    const fx = f(x);
    const sameSide = fx > 0 === fa > 0;
    const c = sameSide ? a : b;
    const fc = sameSide ? fa : fb;
    if (!sameSide) {
      b = a;
      fb = fa;
    }
    a = x;
    fa = fx;
    const best = Math.abs(fa) < Math.abs(fb) ? a : b;
    const least = (Number.EPSILON * Math.abs(best) + floor) / Math.abs(b - a);
    if (fa === 0 || !(least < 0.5)) return best;
    const along = (a - b) / (c - b);
    const rise = (fa - fb) / (fc - fb);
    const parabolic = rise * rise < along && (1 - rise) ** 2 < 1 - along;
    step = parabolic
      ? (fa / (fb - fa)) * (fc / (fb - fc)) + ((c - a) / (b - a)) * (fa / (fc - fa)) * (fb / (fc - fb))
      : 0.5;
    step = Math.min(1 - least, Math.max(least, step));
  }
}

/** Where a single-peaked function is highest (golden section). */
export function findPeak(f: (x: number) => number, low: number, high: number, steps = 45): number {
  const ratio = (Math.sqrt(5) - 1) / 2;
  let left = high - ratio * (high - low);
  let right = low + ratio * (high - low);
  let [atLeft, atRight] = [f(left), f(right)];
  for (let step = 0; step < steps; step++) {
    if (atLeft >= atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - ratio * (high - low);
      atLeft = f(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + ratio * (high - low);
      atRight = f(right);
    }
  }
  return atLeft >= atRight ? left : right;
}
