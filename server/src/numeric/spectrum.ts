import { clamp } from './arrays';
import { DEGREE, interpolate, NODES, TERMS } from './chebyshev';
import { bulk, magnitude, type Measure } from './measure';
import { lazy, perObject } from './memo';
import { rotate, rotation } from './rotation';

const TAYLOR_TERMS = 10;
const FEW_ATOMS = 12;
const WIDEST_PIECE = 4;
const FINEST_PIECE = 1 / 12;

/** The transform over a stretch of log frequency: polynomials, equal parts, or neither where it swings too fast. */
interface Piece {
  readonly lo: number;
  readonly width: number;
  readonly polynomials?: readonly number[];
  readonly parts?: (Piece | undefined)[];
}

const atNodes = { re: new Float64Array(TERMS), im: new Float64Array(TERMS) };

/** A measure's Fourier transform, ∫ exp(iux), tabulated in log u as it is asked for. */
export class Spectrum {
  /** The result of the last evaluation, kept here to spare an allocation for each frequency. */
  re = 0;
  im = 0;
  /** How far the table may be from the true transform. */
  readonly error: number;
  private readonly pieces = new Map<number, Piece>();
  private readonly moments: Float64Array;
  private readonly endSlopes: Float64Array;

  constructor(private readonly measure: Measure) {
    // There is no use in following a measure much more closely than it follows the truth.
    this.error = clamp(2 * measure.error, 2.5e-9 * magnitude(measure), 1e-7 * magnitude(measure));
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

  /** The transform of `scale * x` at some rising log frequencies, as (re, im) pairs. */
  sweep(scale: number, logs: Float64Array, out: Float64Array = new Float64Array(2 * logs.length)): Float64Array {
    const shift = Math.log(Math.abs(scale));
    const sign = Math.sign(scale);
    // A few atoms cost less to sum than to tabulate, and may each belong to one pair of bidders.
    const direct = this.measure.cells.edges.length === 0 && this.measure.atoms.at.length <= FEW_ATOMS;
    for (let k = 0; k < logs.length;) {
      const piece = direct ? undefined : this.pieceAt(logs[k] + shift);
      if (piece?.polynomials) k = fillPairs(out, logs, k, piece, piece.polynomials, shift, sign);
      else {
        this.evaluate(Math.exp(logs[k] + shift));
        out[2 * k] = this.re;
        out[2 * k++ + 1] = sign * this.im;
      }
    }
    return out;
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

  private pieceAt(logFrequency: number): Piece {
    const root = Math.floor(logFrequency / WIDEST_PIECE);
    let piece = this.pieces.get(root);
    if (!piece) this.pieces.set(root, (piece = this.fit(root * WIDEST_PIECE, WIDEST_PIECE)));
    while (piece.parts) {
      const width: number = piece.width / piece.parts.length;
      const part: number = Math.min(piece.parts.length - 1, Math.floor((logFrequency - piece.lo) / width));
      piece = piece.parts[part] ??= this.fit(piece.lo + part * width, width);
    }
    return piece;
  }

  private fit(lo: number, width: number): Piece {
    for (let node = 0; node < TERMS; node++) {
      this.evaluate(Math.exp(lo + (width * (1 + NODES[node])) / 2));
      atNodes.re[node] = this.re;
      atNodes.im[node] = this.im;
    }
    const [re, im] = [interpolate(atNodes.re), interpolate(atNodes.im)];
    const excess = (re.error + im.error) / (4 * this.error);
    if (!(excess > 1)) return { lo, width, polynomials: re.coefficients.concat(im.coefficients), parts: undefined };
    // The error falls as about the seventh power of the width.
    const count = Math.ceil(1.15 * excess ** (1 / 7));
    const parts = width > FINEST_PIECE ? new Array<undefined>(Math.min(count, 8)).fill(undefined) : undefined;
    return { lo, width, polynomials: undefined, parts };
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
      rotate(phase);
      re += mass * rotation[0];
      im += mass * rotation[1];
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

/** Fills in one piece's frequencies, and gives the first past it. This is a hot loop, so both polynomials are written out. */
function fillPairs(
  out: Float64Array,
  logs: Float64Array,
  from: number,
  { lo, width }: Piece,
  c: readonly number[],
  shift: number,
  sign: number,
): number {
  let k = from;
  do {
    const u = (2 / width) * (logs[k] + shift - lo) - 1;
    const u2 = u * u;
    const u4 = u2 * u2;
    out[2 * k] = c[0] + c[1] * u + u2 * (c[2] + c[3] * u) + u4 * (c[4] + c[5] * u + u2 * (c[6] + c[7] * u + u2 * c[8]));
    const high = c[13] + c[14] * u + u2 * (c[15] + c[16] * u + u2 * c[17]);
    out[2 * k + 1] = sign * (c[9] + c[10] * u + u2 * (c[11] + c[12] * u) + u4 * high);
  } while (++k < logs.length && logs[k] + shift < lo + width);
  return k;
}

export const spectrumOf = perObject((measure: Measure) => new Spectrum(measure));
