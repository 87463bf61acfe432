import { sum } from '../numeric/arrays';
import { perObject } from '../numeric/memo';
import { termOf, valueRanking } from './incoming-terms';
import type { Ranking } from './ironing/ranking';
import type { Kind, Market } from './market';
import { harmDone, outgoingRanking } from './outgoing';

/** The score that decides a kind's own licence, and the levels that it may have to reach. */
export interface OwnScore {
  readonly ranking: Ranking;
  /** One number unless a harm is private and incoming. */
  levels(): { lo: number; hi: number };
}

export const harmDoneBy = perObject((kind: Kind) => harmDone(kind.edges));

export function ownScore(market: Market, kind: Kind): OwnScore {
  if (market.scenario === 'outgoing') {
    const harm = harmDoneBy(kind);
    return {
      ranking: outgoingRanking(kind.value, market.objective, harm),
      levels: () => ({ lo: harm.constant, hi: harm.constant }),
    };
  }
  const total = (end: 'lowestScore' | 'highestScore'): number =>
    sum(kind.edges, (edge) => {
      const { constant, slope, ranking } = termOf(market, edge);
      return edge.count * (constant + (ranking ? slope * ranking[end] : 0));
    });
  return {
    ranking: valueRanking(market, kind.value),
    levels: () => ({ lo: total('lowestScore'), hi: total('highestScore') }),
  };
}
