import { sum } from './arrays';
import { convolve, ZERO } from './convolve';
import { massAtLeast } from './joint-mass';
import { magnitude, type Measure, stretched } from './measure';
import type { ProbedMasses, Summand } from './summand';

/** Builds the law of the other summands' sum for each one in turn, sharing the work down a tree. Right for any laws. */
export function probeByConvolution(summands: readonly Summand[], z: number, size: number): ProbedMasses {
  const copies = sum(summands, ({ law, count }) => (law === ZERO ? 0 : count));
  const tolerance = copies <= 2 ? 1e-9 : 2e-7;
  const others = summands.map(({ law, scale, count }) => repeated(stretched(law, scale), count - 1, tolerance));

  const totals = new Map<string, Measure>();
  const total = (start: number, end: number): Measure => {
    const key = `${start} ${end}`;
    const middle = (start + end) >>> 1;
    const law =
      totals.get(key) ??
      (end - start === 1
        ? convolve(others[start], stretched(summands[start].law, summands[start].scale), tolerance)
        : convolve(total(start, middle), total(middle, end), tolerance));
    totals.set(key, law);
    return law;
  };

  const descend = (start: number, end: number, outside: Measure): ProbedMasses => {
    if (end - start > 1) {
      const middle = (start + end) >>> 1;
      return [
        ...descend(start, middle, convolve(outside, total(middle, end), tolerance)),
        ...descend(middle, end, convolve(outside, total(start, middle), tolerance)),
      ];
    }
    const rest = convolve(outside, others[start], tolerance);
    return [
      summands[start].probes.map(({ measure, scale, offset }) => ({
        value: massAtLeast(rest, stretched(measure, scale), z - offset, size),
        error: measure.error + rest.error * magnitude(measure),
      })),
    ];
  };
  return descend(0, summands.length, ZERO);
}

/** The sum of `count` copies, by doubling. Early errors are doubled too, so early steps are held tighter. */
function repeated(law: Measure, count: number, tolerance: number): Measure {
  if (count <= 1) return count === 1 ? law : ZERO;
  const half = repeated(law, count >>> 1, Math.max(tolerance / 2, 1e-11));
  const doubled = convolve(half, half, tolerance);
  return count % 2 === 0 ? doubled : convolve(doubled, law, tolerance);
}
