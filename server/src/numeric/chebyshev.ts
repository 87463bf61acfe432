export const DEGREE = 8;
export const TERMS = DEGREE + 1;

/** Chebyshev–Lobatto nodes on [-1, 1], ascending. They include both ends and the middle. */
export const NODES = Array.from({ length: TERMS }, (_, node) => -Math.cos((Math.PI * node) / DEGREE));

/** POWERS[n][p] is the coefficient of u^p in the nth Chebyshev polynomial. */
const POWERS: number[][] = [[1], [0, 1]];
for (let n = 2; n < TERMS; n++) {
  POWERS.push(Array.from({ length: n + 1 }, (_, p) => 2 * (POWERS[n - 1][p - 1] ?? 0) - (POWERS[n - 2][p] ?? 0)));
}

const TRANSFORM = NODES.map((_, n) =>
  NODES.map((u, node) => ((node % DEGREE ? 2 : 1) * (n % DEGREE ? 1 : 0.5) * Math.cos(n * Math.acos(u))) / DEGREE),
);

export interface Interpolant {
  /** Of u^0 to u^DEGREE. */
  readonly coefficients: Float64Array;
  /** The size of the last two Chebyshev terms, which overstates the error of a smooth function. */
  readonly error: number;
}

export function interpolate(atNode: (node: number) => number): Interpolant {
  const values = NODES.map((_, node) => atNode(node));
  const coefficients = new Float64Array(TERMS);
  let error = 0;
  for (let n = 0; n < TERMS; n++) {
    let term = 0;
    for (let node = 0; node < TERMS; node++) term += TRANSFORM[n][node] * values[node];
    for (let power = n % 2; power <= n; power += 2) coefficients[power] += term * POWERS[n][power];
    if (n >= DEGREE - 1) error += Math.abs(term);
  }
  return { coefficients, error };
}

/** Evaluates one of several polynomials stored end to end. */
export function polynomialAt(coefficients: Float64Array, which: number, u: number): number {
  let value = 0;
  for (let index = which * TERMS + DEGREE; index >= which * TERMS; index--) value = value * u + coefficients[index];
  return value;
}
