import { gridWithin, type Interval, spaced, sum } from '../../numeric/arrays';
import type { Prior } from '../../priors/prior';
import { curveAbove, type Kind, type Market, meanHarmDone } from '../market';
import { bestPrice, type HarmDone, harmDoneAt } from '../outgoing';
import { harmDoneBy } from '../regularity';

/** An unbounded range ends at the price that this share would take, of those whose value covers the harm. */
const LEFT_ABOVE = 0.01;

/** The truth about one bidder. The simulation knows it, and a learner gets only `range` and `harm`. */
export interface Buyer {
  readonly range: Interval;
  readonly harm: number;
  readonly harmVaries: boolean;
  /** The posted price that earns most (Theorem 4.5), or Infinity if none gains. */
  readonly bestPrice: number;
  /** P(v ≥ price). */
  chance(price: number): number;
  /** What a price earns over never serving: a term of equation 14, less its constant. */
  gain(price: number, chance?: number): number;
}

/** An incoming harm does not depend on the value of the bidder who causes it, so a posted price sees only its mean. */
export function buyerOf(market: Market, kind: Kind): Buyer {
  const { value } = kind;
  const harm = meanHarmDone(market, kind);
  const done: HarmDone = market.scenario === 'outgoing' ? harmDoneBy(kind) : { constant: harm, slope: 0, curves: [] };
  const curves = done.curves.map(({ curve, count }) => ({ above: curveAbove(curve, value), count }));
  const chanceAt = (price: number): number => value.atLeast(price);
  const harmVaries = !value.isKnown && (done.slope !== 0 || curves.length > 0);
  return {
    range: rangeOf(value, harm),
    harm,
    harmVaries,
    bestPrice: bestPrice(value, 'revenue', done),
    chance: chanceAt,
    gain(price, chance = chanceAt(price)) {
      if (chance === 0) return 0;
      if (!harmVaries) return chance * (price - harm);
      const atom = value.massAt(price);
      const borne =
        (atom > 0 ? atom * (harmDoneAt(done, price) - done.constant) : 0) +
        done.slope * value.meanAbove(price) +
        sum(curves, ({ above, count }) => count * above(price));
      return chance * (price - done.constant) - borne;
    },
  };
}

/** A price below the known harm loses money on every sale. */
function rangeOf(value: Prior, harm: number): Interval {
  const lo = Math.max(value.lo, harm);
  const hi = value.hi < Infinity ? value.hi : value.quantile(1 - Math.max(1e-13, LEFT_ABOVE * value.above(lo)));
  return { lo, hi: Math.max(lo, hi) };
}

export type RevenueShape = 'concave' | 'one peak' | 'several peaks';

/** Tests the second assumption of Section A.2 on the revenue that a learner sees. */
export function revenueShape({ range, harm, chance }: Buyer, value: Prior): RevenueShape {
  if (range.lo === range.hi) return 'concave';
  const details = value.atoms.at.length > 2000 ? [] : value.landmarks();
  const prices = gridWithin([...spaced(range.lo, range.hi, 501), ...details], range);
  const gains = prices.map((price) => (price - harm) * chance(price));
  const highest = gains.reduce((most, gain) => Math.max(most, gain));
  const peak = gains.indexOf(highest);
  const dips = (towardPeak: number[]): boolean => {
    let record = 0;
    return towardPeak.some((gain) => (record = Math.max(record, gain)) - gain > 0.01 * highest);
  };
  if (dips(gains.slice(0, peak)) || dips(gains.slice(peak).reverse())) return 'several peaks';
  const sags = gains.slice(1, -1).some((gain, before) => {
    const along = (prices[before + 1] - prices[before]) / (prices[before + 2] - prices[before]);
    return gains[before] + along * (gains[before + 2] - gains[before]) - gain > 1e-9 * highest;
  });
  return sags ? 'one peak' : 'concave';
}
