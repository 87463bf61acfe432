import { DEGREE, interpolate, NODES, TERMS } from './chebyshev';
import { bulk, magnitude, type Measure } from './measure';
import { lazy, perObject } from './memo';
import { rotate, rotation } from './rotation';

/** How closely a spectrum follows the true transform, as a share of the measure's magnitude. */
export const SPECTRUM_TOLERANCE = 1e-8;

const TAYLOR_TERMS = 10;
const FEW_ATOMS = 12;
const FINEST_PIECE = 1 / 16;

/** The transform over a stretch of log frequency: polynomials, two halves, or neither where it swings too fast. */
interface Piece {
  readonly polynomials?: Float64Array;
  readonly halves?: (Piece | undefined)[];
}

/** A measure's Fourier transform, ∫ exp(iux), tabulated in log u as it is asked for. */
export class Spectrum {
  /** The result of the last evaluation, kept here to spare an allocation for each frequency. */
  re = 0;
  im = 0;
  private readonly pieces = new Map<number, Piece>();
  private readonly moments: Float64Array;
  private readonly endSlopes: Float64Array;

  constructor(private readonly measure: Measure) {
    const { coefficients } = measure.cells;
    const count = coefficients.length / TERMS;
    this.moments = new Float64Array(count * TAYLOR_TERMS);
    this.endSlopes = new Float64Array(count * 2 * DEGREE);
    for (let cell = 0; cell < count; cell++) {
      for (let power = 0; power < DEGREE; power++) {
        const inDensity = -(power + 1) * coefficients[cell * TERMS + power + 1];
        for (let n = 0, factorial = 1; n < TAYLOR_TERMS; factorial *= ++n) {
          if ((n + power) % 2 === 0)
            this.moments[cell * TAYLOR_TERMS + n] += (2 * inDensity) / (n + power + 1) / factorial;
        }
        for (let order = 0, factor = inDensity; order <= power; factor *= power - order++) {
          this.endSlopes[2 * (cell * DEGREE + order)] += (power - order) % 2 === 0 ? factor : -factor;
          this.endSlopes[2 * (cell * DEGREE + order) + 1] += factor;
        }
      }
    }
  }

  /** Writes the transform of `scale * x` at frequencies exp(start + k * step) into `out` as (re, im) pairs. */
  sweep(scale: number, start: number, step: number, out: Float64Array): void {
    const first = start + Math.log(Math.abs(scale));
    const sign = Math.sign(scale);
    // A few atoms cost less to sum than to tabulate, and may each belong to one pair of bidders.
    const direct = this.measure.cells.edges.length === 0 && this.measure.atoms.at.length <= FEW_ATOMS;
    for (let k = 0; 2 * k < out.length;) {
      const [polynomials, lo, width] = direct ? [undefined, 0, Infinity] : this.pieceAt(first + k * step);
      const end = Math.min(out.length / 2, Math.max(k + 1, Math.ceil((lo + width - first) / step)));
      if (polynomials) {
        fillPairs(out, k, end, polynomials, (2 * (first - lo)) / width - 1, (2 * step) / width, sign);
        k = end;
      }
      for (; k < end; k++) {
        this.evaluate(Math.exp(first + k * step));
        out[2 * k] = this.re;
        out[2 * k + 1] = sign * this.im;
      }
    }
  }

  /** The largest modulus at this frequency or any higher one. Mass on a near-lattice comes back at high frequencies. */
  ceiling(logFrequency: number): number {
    const { start, peaks } = this.envelope();
    return logFrequency < start ? 1 : peaks[Math.min(peaks.length - 1, Math.floor(3 * (logFrequency - start)))];
  }

  private readonly envelope = lazy(() => {
    const start = -Math.log(bulk(this.measure).spread || 1) - 3;
    const peaks = new Float64Array(60);
    for (let index = peaks.length - 1, peak = this.measure.atoms.from[0]; index >= 0; index--) {
      if (this.measure.cells.edges.length > 0) this.evaluate(Math.exp(start + index / 3));
      peaks[index] = peak = Math.max(peak, Math.hypot(this.re, this.im));
    }
    return { start, peaks };
  });

  private pieceAt(logFrequency: number): [Float64Array | undefined, number, number] {
    let [lo, width] = [Math.floor(logFrequency), 1];
    let piece = this.pieces.get(lo);
    if (!piece) this.pieces.set(lo, (piece = this.fit(lo, width)));
    while (piece.halves) {
      width /= 2;
      const half = logFrequency < lo + width ? 0 : 1;
      lo += half * width;
      piece = piece.halves[half] ??= this.fit(lo, width);
    }
    return [piece.polynomials, lo, width];
  }

  private fit(lo: number, width: number): Piece {
    const values = NODES.map((u) => {
      this.evaluate(Math.exp(lo + (width * (1 + u)) / 2));
      return [this.re, this.im];
    });
    const [re, im] = [0, 1].map((part) => interpolate((node) => values[node][part]));
    if (re.error + im.error <= SPECTRUM_TOLERANCE * magnitude(this.measure)) {
      return { polynomials: Float64Array.of(...re.coefficients, ...im.coefficients) };
    }
    return width > FINEST_PIECE ? { halves: [] } : {};
  }

  /** Exact for the stored polynomials: a Taylor series in narrow cells, integration by parts in wide ones. */
  private evaluate(frequency: number): void {
    const { atoms, cells, tails } = this.measure;
    let re = 0;
    let im = 0;
    for (let index = 0; index < atoms.at.length; index++) {
      let mass = atoms.mass[index];
      let phase = frequency * atoms.at[index];
      if (tails?.at.includes(atoms.at[index])) {
        // A far atom would spin too fast for any grid. Spread out as a gamma of shape 4, it fades instead.
        const slope = (frequency * (atoms.at[index] - tails.origin)) / 4;
        mass /= (1 + slope * slope) ** 2;
        phase = frequency * tails.origin + 4 * Math.atan(slope);
      }
      re += mass * Math.cos(phase);
      im += mass * Math.sin(phase);
    }
    const { edges } = cells;
    const { moments: m, endSlopes: s } = this;
    for (let cell = 0; cell < edges.length - 1; cell++) {
      const angle = (frequency * (edges[cell + 1] - edges[cell])) / 2;
      const narrow = angle < 0.5;
      const inverse = 1 / angle;
      const w = narrow ? -angle * angle : -inverse * inverse;
      for (let end = 0, sign = 1; end < (narrow ? 1 : 2); end++, sign = -1) {
        const k = narrow ? cell * TAYLOR_TERMS : 2 * cell * DEGREE + end;
        const a = narrow
          ? m[k] + w * (m[k + 2] + w * (m[k + 4] + w * (m[k + 6] + w * m[k + 8])))
          : sign * w * (s[k + 2] + w * (s[k + 6] + w * (s[k + 10] + w * s[k + 14])));
        const b = narrow
          ? angle * (m[k + 1] + w * (m[k + 3] + w * (m[k + 5] + w * (m[k + 7] + w * m[k + 9]))))
          : sign * inverse * (s[k] + w * (s[k + 4] + w * (s[k + 8] + w * s[k + 12])));
        rotate(frequency * edges[cell + end] + (narrow ? angle : 0));
        re += a * rotation[0] - b * rotation[1];
        im += a * rotation[1] + b * rotation[0];
      }
    }
    this.re = re;
    this.im = im;
  }
}

/** Most of a large solve is spent here, so both polynomials of degree 8 are written out. */
function fillPairs(
  out: Float64Array,
  from: number,
  to: number,
  c: Float64Array,
  start: number,
  step: number,
  sign: number,
): void {
  for (let k = from; k < to; k++) {
    const u = start + k * step;
    const u2 = u * u;
    const u4 = u2 * u2;
    out[2 * k] = c[0] + c[1] * u + u2 * (c[2] + c[3] * u) + u4 * (c[4] + c[5] * u + u2 * (c[6] + c[7] * u + u2 * c[8]));
    const high = c[13] + c[14] * u + u2 * (c[15] + c[16] * u + u2 * c[17]);
    out[2 * k + 1] = sign * (c[9] + c[10] * u + u2 * (c[11] + c[12] * u) + u4 * high);
  }
}

export const spectrumOf = perObject((measure: Measure) => new Spectrum(measure));
