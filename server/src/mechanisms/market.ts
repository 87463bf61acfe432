import { clamp, sum } from '../numeric/arrays';
import { perObject, recentResults } from '../numeric/memo';
import { affine } from '../priors/combine';
import { expectationAbove } from '../priors/expectation';
import { type Curve, detailsOf } from '../priors/curve';
import type { Prior } from '../priors/prior';

/** Who knows an externality: the bidder who suffers it (the paper's Scenario 1) or the one who causes it (Scenario 2). */
export type Scenario = 'incoming' | 'outgoing';
export type Objective = 'revenue' | 'welfare';
export type Method = 'threshold' | 'published' | 'exact';

/** What serving one bidder costs another: the paper's η. A formula is in the value of the bidder who knows it. */
export type Harm =
  | { readonly form: 'linear'; readonly constant: number; readonly slope: number }
  | { readonly form: 'prior'; readonly prior: Prior }
  /** Outgoing only. The curve is the mean harm at each value; `given` is its prior there, if it is random. */
  | { readonly form: 'curve'; readonly curve: Curve; readonly given?: (value: number) => Prior };

/** Serving one bidder of a kind does this harm to each of `count` bidders of the kind `target`. */
export interface Edge {
  readonly target: number;
  readonly count: number;
  readonly harm: Harm;
}

/** Bidders who are alike in every way, and so are solved once. */
export interface Kind {
  readonly value: Prior;
  /** Indices of the bidders. */
  readonly members: readonly number[];
  readonly edges: readonly Edge[];
}

export interface Market {
  readonly scenario: Scenario;
  readonly objective: Objective;
  readonly method: Method;
  /** For `exact`: how many points stand for each continuous prior. */
  readonly grid?: number;
  readonly kinds: readonly Kind[];
  /** The kind of each bidder. */
  readonly kindOf: readonly number[];
}

/** `method` matters only for incoming revenue. */
export function effectiveMethod({ scenario, objective, method }: Market): Method {
  return scenario === 'incoming' && objective === 'revenue' ? method : 'threshold';
}

/** Whether a harm is one number, whatever anyone's type. */
export function isFixed(harm: Harm): boolean {
  return harm.form === 'linear' && harm.slope === 0;
}

/** Whether a harm is still uncertain once its owner's value is given. */
export function isRandom(harm: Harm): boolean {
  return harm.form === 'prior' || (harm.form === 'curve' && harm.given !== undefined);
}

/** The prior of a random harm, given its owner's value. */
export function priorAt(harm: Harm, value: number): Prior | undefined {
  return harm.form === 'prior' ? harm.prior : harm.form === 'curve' ? harm.given?.(value) : undefined;
}

/** The pairs of bidders that a round prices one by one, because the harmed one knows something about the harm. */
export const privatePairsOf = perObject(({ scenario, kinds }: Market): number => {
  const privateCount = ({ harm, count }: Edge): number => (isFixed(harm) ? 0 : count);
  return scenario === 'incoming' ? sum(kinds, ({ members, edges }) => members.length * sum(edges, privateCount)) : 0;
});

/** Whether some externality has a prior of its own. */
export function hasRandomHarms({ kinds }: Market): boolean {
  return kinds.some(({ edges }) => edges.some(({ harm }) => isRandom(harm)));
}

export function knownHarm(amount: number): Harm {
  return { form: 'linear', constant: amount, slope: 0 };
}

/** The same harm, multiplied. */
export function scaledHarm(harm: Harm, factor: number): Harm {
  if (factor === 0) return knownHarm(0);
  if (harm.form === 'linear') return { ...harm, constant: factor * harm.constant, slope: factor * harm.slope };
  if (harm.form === 'prior') return { ...harm, prior: affine(harm.prior, 0, factor) };
  const { curve } = harm;
  return { form: 'curve', curve: { ...curve, key: `${factor}×${curve.key}`, at: (x) => factor * curve.at(x) } };
}

const edgesByTarget = perObject((kind: Kind) => new Map(kind.edges.map((edge) => [edge.target, edge])));

/** The harm that serving one bidder does to another, if any. */
export function harmBetween(market: Market, source: number, target: number): Harm | undefined {
  return source === target
    ? undefined
    : edgesByTarget(market.kinds[market.kindOf[source]]).get(market.kindOf[target])?.harm;
}

/** The prior of the value that an edge's formula refers to. */
export function ownerValue(market: Market, source: Kind, edge: Edge): Prior {
  return market.scenario === 'outgoing' ? source.value : market.kinds[edge.target].value;
}

/** The mean harm, given its owner's value. */
export function harmAt(harm: Harm, value: number): number {
  if (harm.form === 'linear') return harm.constant + harm.slope * value;
  return harm.form === 'prior' ? harm.prior.mean : harm.curve.at(value);
}

const recentExpectations = recentResults<(x: number) => number>(500);

/** E[curve(V); V > x]. */
export function curveAbove(curve: Curve, value: Prior): (x: number) => number {
  return recentExpectations(`${curve.key} ${value.key}`, () =>
    expectationAbove(value, curve.at, detailsOf(curve, value)),
  );
}

/** E[harm; V ≥ price], where V is its owner's value. */
export function harmFrom(harm: Harm, value: Prior, price: number): number {
  if (price === Infinity) return 0;
  const atom = value.massAt(price);
  const inAtom = atom > 0 ? atom * harmAt(harm, price) : 0;
  if (harm.form === 'curve') return inAtom + curveAbove(harm.curve, value)(price);
  const linear = harm.form === 'linear' && harm.slope !== 0 ? harm.slope * value.meanAbove(price) : 0;
  return inAtom + harmAt(harm, 0) * value.above(price) + linear;
}

export function meanHarm(harm: Harm, ownerValue: Prior): number {
  return harm.form === 'curve'
    ? harmFrom(harm, ownerValue, -Infinity)
    : clamp(harmAt(harm, ownerValue.mean), 0, Infinity);
}

/** The expected harm to all others from serving one bidder of a kind. */
export function meanHarmDone(market: Market, kind: Kind): number {
  return sum(kind.edges, (edge) => edge.count * meanHarm(edge.harm, ownerValue(market, kind, edge)));
}
