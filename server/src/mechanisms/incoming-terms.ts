import type { Prior } from '../priors/prior';
import { plainValues, virtualCosts, virtualValues } from './ironing/ironing';
import { Ranking } from './ironing/ranking';
import { type Edge, effectiveMethod, harmAt, type Market } from './market';

/** What one harm counts for in a licence's score: `constant + slope * score(x)`, for a private number x if there is one. */
export interface Term {
  readonly constant: number;
  readonly slope: number;
  readonly ranking?: Ranking;
}

export const byValue = (prior: Prior): Ranking => Ranking.of(prior, plainValues);
export const byVirtualValue = (prior: Prior): Ranking => Ranking.of(prior, virtualValues);
export const byVirtualCost = (prior: Prior): Ranking => Ranking.of(prior, virtualCosts);

/** A value counts as itself for welfare (Theorem 3.1) and as φ̄ for revenue (Theorem 4.2). */
export function valueRanking(market: Market, value: Prior): Ranking {
  return market.objective === 'welfare' ? byValue(value) : byVirtualValue(value);
}

export function termOf(market: Market, { harm, target }: Edge): Term {
  if (harm.form === 'prior') {
    const printed = effectiveMethod(market) === 'published';
    return { constant: 0, slope: 1, ranking: printed ? byVirtualCost(harm.prior) : valueRanking(market, harm.prior) };
  }
  const { value } = market.kinds[target];
  if (harm.form === 'curve' || harm.slope === 0 || value.isKnown) return { constant: harmAt(harm, value.lo), slope: 0 };
  // Proposition 4.4: a harm tied to the value is ranked by that value's own score.
  return { constant: harm.constant, slope: harm.slope, ranking: valueRanking(market, value) };
}
