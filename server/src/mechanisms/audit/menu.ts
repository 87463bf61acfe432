import { spaced } from '../../numeric/arrays';
import { perObject } from '../../numeric/memo';
import type { Random } from '../../numeric/random';
import type { Prior } from '../../priors/prior';
import { inSupport, thinned } from '../../priors/points';
import { type Axis, type Deal, isReportable, utility } from './world';

/** One thing that a bidder could report, and what it would get. */
export interface Offer {
  readonly numbers: readonly number[];
  readonly deal: Deal;
}

export interface Lie {
  readonly gain: number;
  readonly type: readonly number[];
  readonly report: readonly number[];
}

export interface Loss {
  readonly amount: number;
  readonly type: readonly number[];
}

export interface Search {
  /** About how many reports to try. */
  readonly reports: number;
  /** How often to halve a step across which the allocation changes. */
  readonly halvings: number;
  /** More numbers to try along an axis. */
  hints?(axis: Axis): readonly number[];
}

const TAILS = [1e-9, 1e-6, 1e-4, 1e-3, 1e-2];
const MOST_CHANGES = 12;

/** Points all over a prior's support: its bulk, both tails, and each rare part. */
const pointsOf = perObject((prior: Prior): number[] => {
  if (prior.parts.length === 0) return thinned([...prior.atoms.at], 60);
  const levels = [...spaced(0, 1, 25), ...TAILS, ...TAILS.map((tail) => 1 - tail)];
  const inParts = thinned(prior.stretches(), 12).flatMap((stretch) => thinned(prior.landmarksOf(stretch), 7));
  const likely = (x: number): boolean => Number.isFinite(x) && prior.atLeast(x) > 1e-12;
  const points = [...levels.map((p) => prior.quantile(p)), ...inParts, ...thinned([...prior.atoms.at], 20)];
  return [...new Set(points.filter((x) => likely(x) || (x === prior.hi && x < Infinity)))].sort((a, b) => a - b);
});

/**
 * Reports around one type: along each of its axes, closing in on every point where the allocation changes, and
 * along all axes at once.
 */
export function explore(
  axes: readonly Axis[],
  start: readonly number[],
  dealFor: (numbers: readonly number[]) => Deal,
  search: Search,
  random: Random,
): Offer[] {
  const offers: Offer[] = [];
  const offer = (numbers: readonly number[]): Offer => offers[offers.push({ numbers, deal: dealFor(numbers) }) - 1];
  const grids = axes.map(({ prior, asked }) =>
    asked && asked !== prior ? [...pointsOf(prior), ...pointsOf(asked)].sort((a, b) => a - b) : pointsOf(prior),
  );
  const pick = <T>(items: readonly T[]): T => items[Math.floor(random() * items.length)];
  const harms = [...axes.keys()].slice(1);
  const tried = new Set([0, ...(harms.length <= 3 ? harms : [pick(harms), pick(harms), pick(harms)])]);
  const hinted = axes.map((axis) => search.hints?.(axis) ?? []);
  hinted.forEach((hints, axis) => hints.length > 0 && tried.add(axis));

  offer(start);
  for (const axis of tried) {
    const points = [...thinned(grids[axis], Math.ceil(search.reports / tried.size)), ...hinted[axis]];
    const line = [...new Set(points)].sort((a, b) => a - b).map((x) => offer(start.with(axis, x)));
    const changes = [...line.keys()].filter((index) => index > 0 && !sameAllocation(line[index - 1], line[index]));
    for (const index of thinned(changes, MOST_CHANGES)) {
      let [low, high] = [line[index - 1], line[index]];
      for (let step = 0; step < search.halvings; step++) {
        const x = between(axes[axis].asked ?? axes[axis].prior, low.numbers[axis], high.numbers[axis]);
        if (x === undefined) break;
        const middle = offer(start.with(axis, x));
        if (sameAllocation(middle, low)) low = middle;
        else high = middle;
      }
    }
  }
  for (let count = harms.length > 0 ? search.reports / 4 : 0; count > 0; count--) offer(grids.map(pick));
  return offers;
}

function sameAllocation({ deal }: Offer, other: Offer): boolean {
  return deal.every((part, index) => index === deal.length - 1 || Math.abs(part - other.deal[index]) < 1e-12);
}

/** A point of the support strictly between two others. */
function between(prior: Prior, lo: number, hi: number): number | undefined {
  const middle = (lo + hi) / 2;
  const x = inSupport(prior, middle) ? middle : prior.quantile((1 - prior.above(lo) + prior.below(hi)) / 2);
  return x > lo && x < hi ? x : undefined;
}

/** The offers that a bidder could truthfully ask for. */
function truthful(axes: readonly Axis[], offers: readonly Offer[]): Offer[] {
  const possible = (x: number, axis: number): boolean => {
    const { prior } = axes[axis];
    return isReportable(axes[axis], x) && (x === prior.lo || x === prior.hi || inSupport(prior, x));
  };
  return offers.filter(({ numbers }) => numbers.every(possible));
}

/** Differences this small are rounding. */
function noise(numbers: readonly number[], deals: readonly Deal[], tolerance: number): number {
  const size = numbers.reduce((total, x) => total + x, 0);
  return tolerance * deals.reduce((total, deal) => total + Math.abs(deal[numbers.length]), size);
}

/** Definitions 2.6 and 2.8. Each report is also a possible type, so every pair of offers is one lie. */
export function bestLie(axes: readonly Axis[], offers: readonly Offer[], tolerance: number): Lie | undefined {
  const distinct = [...new Map(offers.toReversed().map((offer) => [offer.deal.join(), offer])).values()];
  let best: Lie | undefined;
  for (const { numbers, deal } of truthful(axes, offers)) {
    const honest = utility(numbers, deal);
    for (const other of distinct) {
      const gain = utility(numbers, other.deal) - honest;
      if (gain > (best?.gain ?? 0) && gain > noise(numbers, [deal, other.deal], tolerance))
        best = { gain, type: numbers, report: other.numbers };
    }
  }
  return best;
}

/** Definitions 2.7 and 2.9: the type that fares worst against staying away. Its loss is negative if it gains. */
export function worstLoss(
  axes: readonly Axis[],
  offers: readonly Offer[],
  away: Deal,
  tolerance: number,
): Loss | undefined {
  let worst: Loss | undefined;
  for (const { numbers, deal } of truthful(axes, offers)) {
    const loss = utility(numbers, away) - utility(numbers, deal);
    const amount = Math.abs(loss) > noise(numbers, [deal, away], tolerance) ? loss : 0;
    if (!worst || amount > worst.amount) worst = { amount, type: numbers };
  }
  return worst;
}
