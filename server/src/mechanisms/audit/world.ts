import { clamp, sum, TIE } from '../../numeric/arrays';
import { type Random, stratified } from '../../numeric/random';
import { known } from '../../priors/make-prior';
import type { Prior } from '../../priors/prior';
import { type Edge, type Harm, harmAt, harmBetween, isFixed, type Market, privatePairsOf } from '../market';
import type { Bids, Outcome, Rule } from '../mechanism';

/** One number of a bidder's type: its value, or the harm that `source` does to it. */
export interface Axis {
  readonly source?: number;
  /** Its place in a profile. */
  readonly slot: number;
  /** What it is drawn from. */
  readonly prior: Prior;
  /** What the mechanism was designed for. Missing if the mechanism never asks for this number. */
  readonly asked?: Prior;
  /** For a value that the design takes as known: what it takes it to be. */
  readonly assumed?: number;
  /** Whether the mechanism takes bids outside the designed range, as it does for a sample. */
  readonly open: boolean;
}

/** Everyone's numbers, by slot. The values come first. */
export type Profile = Float64Array;

/** What an outcome is worth to one bidder: so much for each unit along each of its axes, then a constant. */
export type Deal = Float64Array;

export function utility(numbers: ArrayLike<number>, deal: Deal): number {
  let total = deal[numbers.length];
  for (let axis = 0; axis < numbers.length; axis++) total += numbers[axis] * deal[axis];
  return total;
}

export function isReportable({ asked, assumed, open }: Axis, x: number): boolean {
  if (assumed !== undefined) return x === assumed;
  return !asked || open || (x >= asked.lo * (1 - TIE) && x <= asked.hi * (1 + TIE));
}

const NOBODY: ReadonlySet<number> = new Set();

/** Bidders with true types, facing a rule that is known only as bids in, outcome out. */
export class World {
  /** By bidder. */
  readonly axes: Axis[][];
  /** By slot. */
  readonly slots: Axis[] = [];
  /** Roughly how many steps one run of the rule takes. */
  readonly effort: number;
  private readonly harmAxes: (Map<number, number> | undefined)[] = [];

  constructor(
    readonly rule: Rule,
    readonly design: Market,
    readonly truth = design,
    isOpen: (bidder: number, target?: number) => boolean = () => false,
  ) {
    const add = (axis: Omit<Axis, 'slot'>): Axis =>
      this.slots[this.slots.push({ ...axis, slot: this.slots.length }) - 1];
    this.axes = truth.kindOf.map((kind, bidder) => {
      const asked = design.kinds[design.kindOf[bidder]].value;
      return [
        add({
          prior: truth.kinds[kind].value,
          ...(asked.isKnown ? { assumed: asked.lo } : { asked }),
          open: isOpen(bidder),
        }),
      ];
    });
    for (const market of design.scenario === 'incoming' ? new Set([design, truth]) : []) {
      for (const [source, target] of pairsWithPriors(market)) {
        const bySource = (this.harmAxes[target] ??= new Map());
        if (bySource.has(source)) continue;
        const [real, planned] = [harmBetween(truth, source, target), harmBetween(design, source, target)];
        const prior = real?.form === 'prior' ? real.prior : known(real ? harmAt(real, 0) : 0);
        const asked = planned?.form === 'prior' ? planned.prior : undefined;
        bySource.set(source, this.axes[target].push(add({ source, prior, asked, open: isOpen(source, target) })) - 1);
      }
    }
    this.effort = effortOf(design) + (truth === design ? 0 : effortOf(truth));
  }

  get size(): number {
    return this.axes.length;
  }

  /** A Latin hypercube of profiles. */
  draw(count: number, random: Random): Profile[] {
    const profiles = Array.from({ length: count }, () => new Float64Array(this.slots.length));
    for (const { slot, prior } of this.slots) {
      const levels = prior.isKnown ? undefined : stratified(count, random);
      profiles.forEach((profile, row) => (profile[slot] = levels ? prior.quantile(levels[row]) : prior.lo));
    }
    return profiles;
  }

  /** Runs the rule on a profile, with each number brought into the range that the rule accepts. */
  run(profile: Profile, absent = NOBODY): Outcome {
    const report = ({ slot, asked, open }: Axis): number =>
      asked && !open ? clamp(profile[slot], asked.lo, asked.hi) : profile[slot];
    const { axes } = this;
    const values = new Float64Array(axes.length);
    for (let bidder = 0; bidder < axes.length; bidder++) {
      const [axis] = axes[bidder];
      values[bidder] = axis.assumed ?? report(axis);
    }
    const harm: Bids['harm'] = (source, target) => report(axes[target][this.harmAxes[target]?.get(source) ?? 0]);
    return this.rule({ values, absent, harm });
  }

  /** What a bidder gets by reporting `numbers`, or by staying away, while the others bid as in the profile. */
  deal(bidder: number, numbers: ArrayLike<number> | 'absent', profile: Profile): Deal {
    const axes = this.axes[bidder];
    const own = axes.map(({ slot }) => profile[slot]);
    if (numbers !== 'absent') axes.forEach(({ slot }, axis) => (profile[slot] = numbers[axis]));
    const outcome = this.run(profile, numbers === 'absent' ? new Set([bidder]) : NOBODY);
    axes.forEach(({ slot }, axis) => (profile[slot] = own[axis]));
    return this.dealIn(outcome, bidder, profile);
  }

  /** The paper's utility: its value if it is served, less the harm from each rival who is, less its payment. */
  dealIn({ allocated, forLicence, forBlocking }: Outcome, bidder: number, profile: Profile): Deal {
    const constant = this.axes[bidder].length;
    const deal = new Float64Array(constant + 1);
    deal[0] = allocated[bidder];
    deal[constant] = -forLicence[bidder] - forBlocking[bidder];
    for (let source = 0; source < allocated.length; source++) {
      const harm = allocated[source] > 0 ? harmBetween(this.truth, source, bidder) : undefined;
      if (!harm) continue;
      const [served, axis] = [allocated[source], this.harmAxes[bidder]?.get(source)];
      if (this.truth.scenario === 'outgoing') deal[constant] -= served * harmAt(harm, profile[source]);
      else if (axis !== undefined) deal[axis] -= served;
      else deal[constant] -= served * harmAt(harm, 0);
      if (this.truth.scenario === 'incoming' && harm.form === 'linear') deal[0] -= served * harm.slope;
    }
    return deal;
  }

  /** Values less harms. */
  welfare({ allocated }: Outcome, profile: Profile): number {
    const { kinds, kindOf, scenario } = this.truth;
    const valuesOfKind = kinds.map(({ members }) => sum(members, (bidder) => profile[bidder]));
    const done = (source: number, target: number, count: number, harm: Harm): number => {
      if (scenario === 'outgoing') return count * harmAt(harm, profile[source]);
      if (harm.form === 'linear')
        return (
          count * harm.constant +
          harm.slope * (valuesOfKind[target] - (kindOf[source] === target ? profile[source] : 0))
        );
      return sum(kinds[target].members, (bidder) => {
        const axis = this.harmAxes[bidder]?.get(source);
        return axis === undefined ? 0 : profile[this.axes[bidder][axis].slot];
      });
    };
    return sum(kindOf.keys(), (source) => {
      if (allocated[source] === 0) return 0;
      const harms = sum(kinds[kindOf[source]].edges, ({ target, count, harm }) => done(source, target, count, harm));
      return allocated[source] * (profile[source] - harms);
    });
  }
}

function* pairsWithPriors({ kinds }: Market): Generator<[number, number]> {
  for (const { members, edges } of kinds) {
    for (const edge of edges.filter(({ harm }) => harm.form === 'prior'))
      for (const source of members)
        for (const target of kinds[edge.target].members) if (source !== target) yield [source, target];
  }
}

/** Bidders, and the harms that a rule weighs one by one or kind by kind. */
export function effortOf(market: Market): number {
  const byKind = ({ harm }: Edge): number => (market.scenario === 'outgoing' || isFixed(harm) ? 1 : 0);
  return privatePairsOf(market) + sum(market.kinds, ({ members, edges }) => members.length * (1 + sum(edges, byKind)));
}
