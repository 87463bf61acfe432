import { type Term, termOf } from './incoming-terms';
import type { Ranking } from './ironing/ranking';
import type { Kind, Market } from './market';
import { roughScoreTable, type ScoreTable, scoreTable } from './score-table';

/** With more random harms than this, the errors of rough tables would add up to something that shows. */
const MOST_ROUGH_HARMS = 30;

/** A harm's term as `shift + scale * x`, where the table describes x. Alike harms share one. */
export interface Addend {
  readonly term: Term;
  readonly table?: ScoreTable;
  readonly shift: number;
  readonly scale: number;
  /** The lowest and the mean true harm. */
  readonly least: number;
  readonly mean: number;
  count: number;
}

/** The scores that decide one licence. */
export interface Addends {
  /** For the bidder's own score. */
  readonly own: ScoreTable;
  readonly addends: readonly Addend[];
  /** The place in `addends` for each of the kind's edges. */
  readonly places: readonly number[];
}

export function addendsOf(market: Market, { edges }: Kind, ranking: Ranking): Addends {
  const terms = edges.map((edge) => termOf(market, edge));
  const random = terms.reduce((total, term, edge) => total + (term.ranking ? edges[edge].count : 0), 0);
  // One random harm is solved to 1e-6, and more to 1e-4, for which tables that are quicker to build will do.
  const harmTable = random > 1 && random <= MOST_ROUGH_HARMS ? roughScoreTable : scoreTable;
  const addends: Addend[] = [];
  const byMean = new Map<number, number>();
  const places = terms.map((term, edge) => {
    const addend = addendOf(term, term.ranking && harmTable(term.ranking.ironing));
    let place = byMean.get(addend.mean);
    if (place !== undefined && !areAlike(addends[place], addend))
      place = addends.findIndex((other) => areAlike(other, addend));
    if (place === undefined || place < 0) byMean.set(addend.mean, (place = addends.push(addend) - 1));
    addends[place].count += edges[edge].count;
    return place;
  });
  return { own: (random > 1 ? roughScoreTable : scoreTable)(ranking.ironing), addends, places };
}

function addendOf(term: Term, table: ScoreTable | undefined): Addend {
  const { constant, slope, ranking } = term;
  if (!ranking) return { term, table, shift: constant, scale: 0, least: constant, mean: constant, count: 0 };
  return {
    term,
    table,
    shift: constant + slope * ranking.shift,
    scale: slope * ranking.scale,
    least: constant + slope * ranking.prior.lo,
    mean: constant + slope * ranking.prior.mean,
    count: 0,
  };
}

function areAlike(a: Addend, b: Addend): boolean {
  return a.table === b.table && a.shift === b.shift && a.scale === b.scale;
}
