export const GAUSS_POINTS = 8;

/** Gauss–Legendre nodes and weights on [-1, 1], exact up to degree 15. */
export const GAUSS_NODES = new Float64Array(GAUSS_POINTS);
export const GAUSS_WEIGHTS = new Float64Array(GAUSS_POINTS);

for (let index = 0; index < GAUSS_POINTS; index++) {
  let x = -Math.cos((Math.PI * (index + 0.75)) / (GAUSS_POINTS + 0.5));
  let slope = 1;
  for (let step = 0; step < 6; step++) {
    let before = 1;
    let legendre = x;
    for (let degree = 2; degree <= GAUSS_POINTS; degree++) {
      [before, legendre] = [legendre, ((2 * degree - 1) * x * legendre - (degree - 1) * before) / degree];
    }
    slope = (GAUSS_POINTS * (x * legendre - before)) / (x * x - 1);
    x -= legendre / slope;
  }
  GAUSS_NODES[index] = x;
  GAUSS_WEIGHTS[index] = 2 / ((1 - x * x) * slope * slope);
}

export function gauss(f: (x: number) => number, lo: number, hi: number): number {
  const half = (hi - lo) / 2;
  let total = 0;
  for (let index = 0; index < GAUSS_POINTS; index++) {
    total += GAUSS_WEIGHTS[index] * f(lo + half * (1 + GAUSS_NODES[index]));
  }
  return total * half;
}
