import { sum } from './arrays';
import { checkpoint } from './checkpoint';
import { bulk, magnitude, type Measure, totalMass } from './measure';
import { SPECTRUM_TOLERANCE, spectrumOf } from './spectrum';
import type { Estimate, ProbedMasses, Summand } from './summand';

/** The most that a grid half as fine may change a result, as a share of its probe's magnitude. */
const SETTLED = 1e-5;
const NEGLIGIBLE = 2e-7;
/** A turn for each point of the grid, a little short of half a circle. */
const NEARLY_ALTERNATING = Math.PI - 0.15;
const STEPS = [1 / 6, 1 / 12, 1 / 24, 1 / 64];

/** Log frequencies `start + k * step`. */
interface Grid {
  readonly start: number;
  readonly step: number;
  readonly points: number;
}

/**
 * Gil-Pelaez inversion: the mass above z is half the total plus (1/π) ∫ Im(exp(−itz) ψ(t)) d(log t), and the
 * transform ψ of a sum is a product. A grid even in log t gives heavy tails and fine detail the same care, and the
 * trapezoid rule on it converges exponentially for a smooth sum. Gives nothing if the sum is not smooth enough.
 */
export function probeByFourier(summands: readonly Summand[], z: number): ProbedMasses | undefined {
  const reach =
    Math.abs(z) +
    sum(summands, ({ law, scale, count, probes }) => {
      const farthest = probes.reduce(
        (most, probe) => Math.max(most, extent(probe.measure) * Math.abs(probe.scale) + Math.abs(probe.offset)),
        0,
      );
      return (
        Math.max(farthest, Math.abs(scale) * extent(law)) +
        count * Math.abs(scale) * (Math.abs(bulk(law).centre) + bulk(law).spread)
      );
    });
  const start = Math.log(0.01 / reach);
  let end = fadesAt(summands, start);
  for (let attempt = 0, extensions = 0; end !== undefined && attempt < STEPS.length;) {
    checkpoint();
    const step = STEPS[attempt];
    const { masses, unsettled, unfinished } = invert(summands, z, {
      start,
      step,
      points: 2 * Math.ceil((end - start) / step / 2) + 1,
    });
    if (unfinished > 10 * NEGLIGIBLE) end = extensions++ < 2 ? end + 1.5 : undefined;
    else if (unsettled <= SETTLED) return masses;
    else attempt++;
  }
  return undefined;
}

function extent({ atoms, cells }: Measure): number {
  return Math.max(-(atoms.at[0] ?? 0), atoms.at.at(-1) ?? 0, -(cells.edges[0] ?? 0), cells.edges.at(-1) ?? 0);
}

/** The log frequency past which the sum's transform stays negligible, if there is one within reach of the grid. */
function fadesAt(summands: readonly Summand[], start: number): number | undefined {
  const widest = summands.reduce((most, { law, scale }) => Math.max(most, Math.abs(scale) * bulk(law).spread), 0);
  const factors = summands.map(({ law, scale, count }) => ({
    spectrum: spectrumOf(law),
    shift: Math.log(Math.abs(scale)),
    count,
  }));
  for (let end = Math.max(start + 1, -Math.log(widest) - 3); end < 8 - Math.log(widest) && widest > 0; end += 0.5) {
    let modulus = 1;
    for (const { spectrum, shift, count } of factors) modulus *= spectrum.ceiling(end + shift) ** count;
    if (modulus < NEGLIGIBLE) return end + 0.5;
  }
  return undefined;
}

function invert(
  summands: readonly Summand[],
  z: number,
  grid: Grid,
): { masses: ProbedMasses; unsettled: number; unfinished: number } {
  const length = 2 * grid.points;
  const storage = new Float64Array((2 * summands.length + 3) * length);
  const row = (index: number): Float64Array => storage.subarray(index * length, (index + 1) * length);
  const [before, rest, probed] = [row(0), row(1), row(2)];
  const own = (index: number): Float64Array => row(3 + 2 * index);
  // The product of all later summands, and of this one's other copies.
  const after = (index: number): Float64Array => row(4 + 2 * index);

  for (let k = 0; k < length; k += 2) before[k] = rest[k] = 1;
  turn(before, -z, grid);
  for (let index = summands.length - 1; index >= 0; index--) {
    const { law, scale, count } = summands[index];
    spectrumOf(law).sweep(scale, grid.start, grid.step, own(index));
    if (count > 1) multiplyByPower(rest, own(index), count - 1);
    after(index).set(rest);
    multiply(rest, own(index));
  }

  const wave = new Float64Array(length);
  for (let k = 0; k < grid.points; k++) {
    wave[2 * k] = Math.cos(k * NEARLY_ALTERNATING);
    wave[2 * k + 1] = Math.sin(k * NEARLY_ALTERNATING);
  }

  const inherited = sum(summands, ({ law, count }) => count * (law.error + SPECTRUM_TOLERANCE / 4));
  let [unsettled, unfinished] = [0, 0];
  const masses = summands.map(({ probes, count }, index) => {
    const others = after(index);
    multiply(others, before);
    multiplyByPower(before, own(index), count);
    return probes.map(({ measure, scale, offset }): Estimate => {
      spectrumOf(measure).sweep(scale, grid.start, grid.step, probed);
      if (offset !== 0) turn(probed, offset, grid);
      const { value, doubt, last } = integrate(others, probed, wave, grid.step);
      const size = magnitude(measure) || 1;
      unsettled = Math.max(unsettled, doubt / size);
      unfinished = Math.max(unfinished, last / size);
      const error = 2 * doubt + last + measure.error + (inherited + NEGLIGIBLE) * magnitude(measure);
      return { value: totalMass(measure) / 2 + value, error };
    });
  });
  return { masses, unsettled, unfinished };
}

/**
 * (1/π) ∫ Im(a·b), and the modulus where the grid ends. The alternating sum is what a grid half as fine would change.
 * Where the integrand spins too fast for the grid that can be small by luck, so a nearly alternating sum backs it up.
 */
function integrate(
  a: Float64Array,
  b: Float64Array,
  wave: Float64Array,
  step: number,
): { value: number; doubt: number; last: number } {
  // Below the grid the integrand is proportional to t, so the missing points are geometric series.
  const first = a[0] * b[1] + a[1] * b[0];
  const growth = Math.exp(step);
  const share = first / (growth * growth - 2 * growth * wave[2] + 1);
  let total = first / (growth - 1);
  let alternating = -first / (growth + 1);
  let cosines = share * (growth * wave[2] - 1);
  let sines = -share * growth * wave[3];
  for (let k = 0; k < a.length; k += 2) {
    const imaginary = a[k] * b[k + 1] + a[k + 1] * b[k];
    total += imaginary;
    alternating += k & 2 ? -imaginary : imaginary;
    cosines += imaginary * wave[k];
    sines += imaginary * wave[k + 1];
  }
  let last = 0;
  for (let k = a.length - 6; k < a.length; k += 2)
    last = Math.max(last, (a[k] * a[k] + a[k + 1] * a[k + 1]) * (b[k] * b[k] + b[k + 1] * b[k + 1]));
  const doubt = Math.max(Math.abs(alternating), Math.sqrt(cosines * cosines + sines * sines) / 2);
  return { value: (step * total) / Math.PI, doubt: (step * doubt) / Math.PI, last: Math.sqrt(last) };
}

function multiply(target: Float64Array, by: Float64Array): void {
  for (let k = 0; k < target.length; k += 2) {
    const re = target[k] * by[k] - target[k + 1] * by[k + 1];
    target[k + 1] = target[k] * by[k + 1] + target[k + 1] * by[k];
    target[k] = re;
  }
}

function multiplyByPower(target: Float64Array, base: Float64Array, exponent: number): void {
  if (exponent % 2 === 1) multiply(target, base);
  if (exponent < 2) return;
  const squared = base.slice();
  multiply(squared, base);
  multiplyByPower(target, squared, exponent >>> 1);
}

/** Multiplies by the transform of a shift. */
function turn(target: Float64Array, shift: number, { start, step, points }: Grid): void {
  const rotation = new Float64Array(2 * points);
  for (let k = 0; k < points; k++) {
    const angle = shift * Math.exp(start + k * step);
    rotation[2 * k] = Math.cos(angle);
    rotation[2 * k + 1] = Math.sin(angle);
  }
  multiply(target, rotation);
}
