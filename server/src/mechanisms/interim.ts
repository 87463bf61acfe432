import { clamp, gridWithin, spaced, sum } from '../numeric/arrays';
import { checkpoint } from '../numeric/checkpoint';
import { ZERO } from '../numeric/convolve';
import { countBelow } from '../numeric/search';
import type { Summand } from '../numeric/summand';
import { probeSum } from '../numeric/sums';
import { type Term, termOf, valueRanking } from './incoming-terms';
import { type Edge, type Kind, type Market, meanHarm } from './market';
import { scoreTable } from './score-table';
import type { Solution } from './solve';

/** What a bidder with one value expects, on average over everything else, its own private harms included. */
export interface Interim {
  readonly chance: number;
  readonly payment: number;
  /** Its utility, less what it would have by staying away. */
  readonly gain: number;
}

export function interim(market: Market, solution: Solution, index: number, values: readonly number[]): Interim[] {
  if (market.scenario === 'incoming') return incomingInterim(market, solution, index, values);
  // The fee is exactly the harm that taking part spares (Theorems 3.3 and 4.5), so only the licence gains anything.
  const [price, fee] = [solution.licences[index].postedPrice ?? Infinity, solution.blocking[index].value];
  return values.map((value) =>
    value >= price ? { chance: 1, payment: fee + price, gain: value - price } : { chance: 0, payment: fee, gain: 0 },
  );
}

function incomingInterim(market: Market, solution: Solution, index: number, values: readonly number[]): Interim[] {
  const kind = market.kinds[index];
  const forWelfare = market.objective === 'welfare';
  const ranking = valueRanking(market, kind.value);
  const score = (value: number): number => (forWelfare ? value : ranking.score(value));
  const served = chanceServed(market, kind, 'own');
  const own = purchase((some) => served(some.map(score)), forWelfare ? 0 : kind.value.lo, values);
  const totals = values.map((value, at) => ({
    chance: own[at].chance,
    payment: own[at].paid,
    gain: value * own[at].chance - own[at].paid,
  }));

  market.kinds.forEach((rival, source) => {
    checkpoint(source / market.kinds.length);
    const place = rival.edges.findIndex(({ target }) => target === index);
    if (place < 0) return;
    const [edge, rivals] = [rival.edges[place], rival.members.length - (source === index ? 1 : 0)];
    const { constant, slope } = termOf(market, edge);
    const rivalServed = chanceServed(market, rival, edge);
    // Staying away lets the rival be served for certain (the threat), or whenever it beats the others' harms.
    const [ifAway] = forWelfare ? rivalServed([0]) : [1];
    if (edge.harm.form === 'prior' || slope === 0) {
      const { borne, payment } = solution.licences[source].harms[place];
      for (const total of totals) {
        total.payment += rivals * payment.value;
        total.gain += rivals * (ifAway * meanHarm(edge.harm, kind.value) - borne.value - payment.value);
      }
      return;
    }
    // Proposition 4.4: blocking is one more good, worth constant + slope × value.
    const blocks = (some: readonly number[]): number[] =>
      rivalServed(some.map((value) => -constant - slope * score(value))).map((chance) => ifAway - chance);
    purchase(blocks, forWelfare ? -constant / slope : kind.value.lo, values).forEach(({ chance, paid }, at) => {
      totals[at].payment += rivals * (constant * chance + slope * paid);
      totals[at].gain += rivals * slope * (values[at] * chance - paid);
    });
  });
  return totals;
}

/** The chance that a licence's score is at least zero when one of its parts is replaced by each of some numbers. */
function chanceServed(market: Market, kind: Kind, replaced: Edge | 'own'): (parts: readonly number[]) => number[] {
  const own: Term = { constant: 0, slope: 1, ranking: valueRanking(market, kind.value) };
  const terms = [
    { term: own, sign: 1, count: replaced === 'own' ? 0 : 1 },
    ...kind.edges.map((edge) => ({
      term: termOf(market, edge),
      sign: -1,
      count: edge.count - (edge === replaced ? 1 : 0),
    })),
  ].filter(({ count }) => count > 0);
  const summands = terms.flatMap(({ term: { slope, ranking }, sign, count }): Summand[] =>
    ranking ? [{ law: scoreTable(ranking.ironing).law, scale: sign * slope * ranking.scale, count, probes: [] }] : [],
  );
  const shift = sum(
    terms,
    ({ term, sign, count }) => sign * count * (term.constant + term.slope * (term.ranking?.shift ?? 0)),
  );
  const size =
    kind.value.mean +
    sum(terms, ({ term, count }) => count * (Math.abs(term.constant) + term.slope * (term.ranking?.prior.mean ?? 0)));
  return (parts) => {
    const probes = parts.map((part) => ({ measure: ZERO, scale: 1, offset: Number.isFinite(part) ? part : 0 }));
    const [masses] = probeSum([{ law: ZERO, scale: 1, count: 1, probes }, ...summands], -shift, size);
    return parts.map((part, at) => (Number.isFinite(part) ? clamp(masses[at].value, 0, 1) : part > 0 ? 1 : 0));
  };
}

/** Myerson's payment for a good won with a rising chance: each rise is paid for at the value where it happens. */
function purchase(
  chanceAt: (values: readonly number[]) => number[],
  lowest: number,
  values: readonly number[],
): { chance: number; paid: number }[] {
  const range = { lo: Math.min(lowest, values[0]), hi: values[values.length - 1] };
  const chances = new Map<number, number>();
  const chance = (value: number): number => chances.get(value) ?? 0;
  let grid: number[] = [];
  let fresh = gridWithin([...values, ...spaced(range.lo, range.hi, 33)], range);
  for (let round = 0; round < 8 && fresh.length > 0; round++) {
    chanceAt(fresh).forEach((found, at) => chances.set(fresh[at], found));
    const points = (grid = gridWithin([...chances.keys()], range));
    fresh = points.slice(1).flatMap((hi, at) => {
      const lo = points[at];
      return (chance(hi) - chance(lo)) * (hi - lo) > 5e-5 * (range.hi - range.lo) ? spaced(lo, hi, 5).slice(1, -1) : [];
    });
  }
  let total = 0;
  const paid = grid.map((hi, at) => {
    const lo = grid[at - 1];
    return (total += at === 0 ? hi * chance(hi) : ((lo + hi) / 2) * (chance(hi) - chance(lo)));
  });
  return values.map((value) => ({ chance: chance(value), paid: paid[countBelow(grid, value)] }));
}
