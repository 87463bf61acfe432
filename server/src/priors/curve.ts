import type { Interval } from '../numeric/arrays';

/** A function that the user wrote as a formula. */
export interface Curve {
  /** Equal for equal formulas. */
  readonly key: string;
  /** The numbers in the formula, and the zeros of its differences. A narrow spike or a kink sits at one of them more often than not. */
  readonly constants: readonly number[];
  at(x: number): number;
}

/** Points that close in on each of a curve's constants, so that a grid cannot step over a spike there. */
export function detailsOf(curve: Curve, { lo, hi }: Interval): number[] {
  const inside = [...new Set(curve.constants)].filter((x) => x >= lo && x <= hi).slice(0, 20);
  return inside.flatMap((x) => {
    const size = Math.min(hi - lo, Math.abs(x) || hi - lo);
    const steps = Number.isFinite(size) ? Array.from({ length: 13 }, (_, power) => size / 4 ** (power + 2)) : [];
    return [x, ...steps.flatMap((step) => [x - step, x + step])];
  });
}
