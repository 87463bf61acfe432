import { code } from '../../../grammar/suggest';
import {
  enumeratedIncentives,
  exPostIncentives,
  type Incentives,
  interimIncentives,
  representatives,
} from '../mechanisms/audit/incentives';
import { play } from '../mechanisms/audit/play';
import { SIGMAS, unseenTotal } from '../mechanisms/audit/sampling';
import { unironedRule } from '../mechanisms/audit/unironed';
import { effortOf, World } from '../mechanisms/audit/world';
import { fits, onGrid } from '../mechanisms/exact/grid';
import type { Market } from '../mechanisms/market';
import type { Rule } from '../mechanisms/mechanism';
import { inStages } from '../numeric/stages';
import { show } from '../numeric/digits';
import { seeded } from '../numeric/random';
import type { AuditReport, LieReport, NamedNumbers } from './shared/audit';
import { Declined } from './shared/declined';
import type { Totals } from './shared/report';
import type { Solved } from './solved';

/** Steps for each half of an audit. A count and not a time, so that a seed gives the same result on any machine. */
const WORK = 4_000_000;
export const MOST_AUDIT_EFFORT = 300_000;

export interface AuditOptions {
  readonly seed: number;
  readonly unironed?: boolean;
  /** The spec whose priors the types are drawn from. */
  readonly against?: Solved;
  /** A rule to audit in place of the spec's own. */
  readonly rule?: Rule;
}

/** Checks Definitions 2.6 to 2.9 and the expected figures by brute force. */
export function audit(solved: Solved, { seed, unironed = false, against, rule }: AuditOptions): AuditReport {
  const { market, solution, exact } = solved;
  if (unironed && exact) throw new Declined('`method exact` irons nothing, so it has no unironed rule to audit.');
  const world = worldOf(solved, rule ?? (unironed ? unironedRule(market) : solved.rule), against);
  const random = seeded(seed);
  const interim = exact !== undefined || market.scenario === 'outgoing';
  const bidders = representatives(world, random);
  const runs = runsWithin(world, WORK);
  const [found, played] = inStages(
    () =>
      exact
        ? enumeratedIncentives(world)
        : (interim ? interimIncentives : exPostIncentives)(world, bidders, runs, random),
    () => play(world, runs, interim, random),
  );

  const totals = (of: (total: keyof Totals) => number): Totals => ({ revenue: of('revenue'), welfare: of('welfare') });
  // Replicates that all miss a rare event agree with each other, so their spread alone would claim too much.
  const unseen = unseenTotal(world.truth, played.rounds) / SIGMAS;
  const error = totals((total) => played[total].error + unseen);
  const tolerance = totals((total) => SIGMAS * error[total] + solution[total].error);
  const agrees = (total: keyof Totals): boolean =>
    Math.abs(played[total].value - solution[total].value) <= tolerance[total];
  const agreement = unironed || against ? undefined : { holds: agrees('revenue') && agrees('welfare'), tolerance };
  const { lie, loss } = found;
  return {
    version: 1,
    passed: !lie && !loss && agreement?.holds !== false,
    seed,
    unironed,
    basis: interim ? 'interim' : 'ex post',
    tried: { bidders: found.bidders, kinds: bidders.length, reports: found.reports },
    bestLie: lieReport(solved, world, lie),
    worstLoss: {
      amount: loss?.amount ?? 0,
      resolution: found.resolution,
      ...(loss && {
        bidder: solved.model.roster.names[loss.bidder],
        type: named(solved, world, loss.bidder, loss.type),
      }),
    },
    sampled: {
      ...totals((total) => played[total].value),
      error,
      rounds: played.rounds,
    },
    computed: totals((total) => solution[total].value),
    agreement,
    against: against && { optimal: totals((total) => against.solution[total].value), absences: played.absences },
  };
}

export function runsWithin(world: World, work: number): number {
  return work / (world.effort + 8);
}

export function worldOf(solved: Solved, rule: Rule, against?: Solved): World {
  const truth = against ? truthFrom(solved, against) : solved.market;
  const effort = Math.max(effortOf(solved.market), effortOf(truth));
  if (effort > MOST_AUDIT_EFFORT)
    throw new Declined(
      `One round of this auction weighs ${show(effort)} bids and harms, and brute force is limited to ${show(MOST_AUDIT_EFFORT)}. Try it with smaller groups.`,
    );
  return new World(rule, solved.market, truth, solved.exact ? undefined : solved.model.roundContext?.isSample);
}

/** The other spec's market, with its bidders in this one's order. */
function truthFrom({ model, market, exact }: Solved, other: Solved): Market {
  const [names, otherNames] = [model.roster.names, other.model.roster.names];
  const [places, otherPlaces] = [names, otherNames].map((some) => new Map(some.map((name, bidder) => [name, bidder])));
  const stranger = names.find((name) => !otherPlaces.has(name)) ?? otherNames.find((name) => !places.has(name));
  if (stranger !== undefined)
    throw new Declined(`Both specs must declare the same bidders, and only one has ${code(stranger)}.`);
  const stated = other.model.market ?? other.market;
  if (stated.scenario !== market.scenario && stated.kinds.some(({ edges }) => edges.length > 0))
    throw new Declined(
      `Both specs must have the same scenario. This one is ${market.scenario} and the other ${stated.scenario}.`,
    );
  const truth: Market = {
    ...stated,
    scenario: market.scenario,
    kinds: stated.kinds.map((kind) => ({
      ...kind,
      members: kind.members.map((bidder) => places.get(otherNames[bidder]) ?? 0),
    })),
    kindOf: names.map((name) => stated.kindOf[otherPlaces.get(name) ?? 0]),
  };
  if (!exact) return truth;
  const grid = market.grid ?? 2;
  if (!fits(truth, grid))
    throw new Declined(
      `The other spec has too many types on a grid of ${grid} to try them all. Give \`exact\` a smaller \`grid\`.`,
    );
  return onGrid(truth, grid);
}

function named({ model: { roster } }: Solved, world: World, bidder: number, numbers: readonly number[]): NamedNumbers {
  return Object.fromEntries(
    world.axes[bidder].map(({ source }, axis) => [
      (source === undefined ? '' : `${roster.spelling(source)} -> `) + roster.spelling(bidder),
      numbers[axis],
    ]),
  );
}

export function lieReport(solved: Solved, world: World, lie: Incentives['lie']): LieReport {
  if (!lie) return { gain: 0 };
  const { gain, bidder, type, report, profile } = lie;
  const others = world.axes.flatMap((axes, other) => {
    if (!profile || other === bidder || world.slots.length > 100) return [];
    const bids = named(
      solved,
      world,
      other,
      axes.map(({ slot }) => profile[slot]),
    );
    return Object.entries(bids).filter((_, axis) => axes[axis].asked);
  });
  return {
    gain,
    bidder: solved.model.roster.names[bidder],
    type: named(solved, world, bidder, type),
    report: named(solved, world, bidder, report),
    ...(others.length > 0 && { against: Object.fromEntries(others) }),
  };
}
