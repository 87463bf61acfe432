/** The most digits shown anywhere but in JSON and CSV. */
const USUAL_DIGITS = 4;

/** A number for people to read, with no more digits than its error supports. Whole digits are kept where they are good. */
export function show(value: number, error = 0, digits = USUAL_DIGITS): string {
  if (!Number.isFinite(value)) return value > 0 ? '∞' : value < 0 ? '−∞' : 'undefined';
  const size = Math.abs(value);
  if (size <= error || size === 0) return '0';
  const leading = Math.floor(Math.log10(size));
  const supported = error > 0 ? leading - Math.ceil(Math.log10(error)) + 1 : 15;
  const plain = leading >= -5 && leading < 15;
  const kept = Math.max(1, Math.min(supported, plain ? Math.max(digits, leading + 1) : digits));
  const rounded = Number(size.toPrecision(kept));
  const [whole, fraction] = String(rounded).split('.');
  const grouped = whole.length > 4 ? whole.replace(/\B(?=(\d{3})+$)/g, ',') : whole;
  const text = plain ? grouped + (fraction ? `.${fraction}` : '') : rounded.toExponential().replace('e+', 'e');
  return (value < 0 ? '−' : '') + text;
}

/** Two numbers with enough digits to tell them apart. */
export function showApart(a: number, b: number): [string, string] {
  let digits = USUAL_DIGITS;
  while (digits < 15 && a !== b && show(a, 0, digits) === show(b, 0, digits)) digits++;
  return [show(a, 0, digits), show(b, 0, digits)];
}

/** Rounding never turns "nearly always" into "always". */
export function showChance(chance: number, error = 0): string {
  if (chance > 0.9995 && chance < 1 - Math.max(error, 1e-12)) return '>99.9%';
  return `${show(100 * chance, 100 * error, 3)}%`;
}

/** A number as it would be typed in a spec. */
export function typed(value: number, digits = 6): string {
  return String(Number(value.toPrecision(digits)));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${show(count)} ${count === 1 ? noun : plural}`;
}
