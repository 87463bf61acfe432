import { exPostIncentives, interimIncentives } from '../mechanisms/audit/incentives';
import { inSupport } from '../priors/points';
import { unironedRule } from '../mechanisms/audit/unironed';
import { type Axis, effortOf, utility } from '../mechanisms/audit/world';
import { termOf } from '../mechanisms/incoming-terms';
import type { Ranking } from '../mechanisms/ironing/ranking';
import { ownScore } from '../mechanisms/regularity';
import { spaced } from '../numeric/arrays';
import { seeded } from '../numeric/random';
import { countAtMost, countBelow } from '../numeric/search';
import { lieReport, MOST_AUDIT_EFFORT, runsWithin, worldOf } from './audit';
import type { LieReport } from './shared/audit';
import type { Solved } from './solved';

const WORK = 250_000;

/** A lie that would pay one bidder if nothing were ironed. Gives nothing if the market is too large to search. */
export function witnessFor(solved: Solved, bidder: number): LieReport | undefined {
  const { market } = solved;
  if (solved.exact || effortOf(market) > MOST_AUDIT_EFFORT) return undefined;
  const world = worldOf(solved, unironedRule(market));
  const rankingOf = ({ source }: Axis): Ranking | undefined => {
    if (source === undefined) return ownScore(market, market.kinds[market.kindOf[bidder]]).ranking;
    const edge = market.kinds[market.kindOf[source]].edges.find(({ target }) => target === market.kindOf[bidder]);
    return edge && termOf(market, edge).ranking;
  };
  const hints = new Map(world.axes[bidder].map((axis) => [axis, aroundPools(rankingOf(axis))]));
  const search = market.scenario === 'outgoing' ? interimIncentives : exPostIncentives;
  const settings = { reports: 12, halvings: 12, hints: (axis: Axis) => hints.get(axis) ?? [] };
  const { lie } = search(world, [bidder], Math.min(4000, runsWithin(world, WORK)), seeded(1), settings);
  if (!lie) return { gain: 0 };

  // The best lie sits at the very edge of what is refused. Short numbers near it make a witness that can be checked by hand.
  const profile = lie.profile ?? world.draw(1, seeded(1))[0];
  const shorten = (numbers: readonly number[], digits: number, nudge: number): number[] =>
    numbers.map((x, axis) => {
      const { prior } = world.axes[bidder][axis];
      const short = Number((x + nudge * 10 ** (Math.floor(Math.log10(x || 1)) + 1 - digits)).toPrecision(digits));
      return prior.massAt(x) === 0 && inSupport(prior, short) ? short : x;
    });
  const moved = (numbers: readonly number[], shift: number): number[] =>
    numbers.map((x, axis) => (world.axes[bidder][axis].prior.massAt(x) > 0 ? x : x * (1 + shift)));
  const gainOf = (type: readonly number[], report: readonly number[]): number =>
    utility(type, world.deal(bidder, report, profile)) - utility(type, world.deal(bidder, type, profile));
  for (const digits of [2, 3, 4]) {
    for (const [typeNudge, reportNudge] of [
      [0, 0],
      [-1, 0],
      [0, 1],
      [-1, 1],
      [1, 0],
      [0, -1],
      [1, -1],
    ]) {
      const type = shorten(lie.type, digits, typeNudge);
      const report = shorten(lie.report, digits, reportNudge).map((x, axis) =>
        lie.report[axis] === lie.type[axis] ? type[axis] : x,
      );
      // A short number can be the very threshold, where the outcome hangs on a tie.
      const clear = [-1e-6, 0, 1e-6].every(
        (shift) => gainOf(moved(type, shift), moved(report, shift)) > 0.7 * lie.gain,
      );
      if (clear) return lieReport(solved, world, { ...lie, type, report, gain: gainOf(type, report) });
    }
  }
  return lieReport(solved, world, lie);
}

/** Points in and beside each pool, the widest first. */
function aroundPools(ranking: Ranking | undefined): number[] {
  if (!ranking) return [];
  const { prior, pools } = ranking;
  const { at } = prior.atoms;
  const chosen = pools.toSorted((a, b) => b.hi - b.lo - (a.hi - a.lo)).slice(0, 8);
  return chosen.flatMap(({ lo, hi }) => {
    const top = Math.min(hi, Math.max(2 * lo, prior.quantile(1 - prior.above(lo) / 100)));
    const falls = ranking.falls.filter((fall) => fall.lo >= lo && fall.hi <= top).slice(0, 3);
    const inside = [...spaced(lo, top, 7), ...falls.flatMap((fall) => [fall.lo * (1 - 1e-9), fall.hi * (1 + 1e-9)])];
    const atoms = inside.map((x) => at[countAtMost(at, x) - 1]).concat(at[countBelow(at, lo) + 1]);
    return [...inside, ...atoms].filter((x) => inSupport(prior, x));
  });
}
