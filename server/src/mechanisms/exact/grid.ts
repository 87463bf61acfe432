import { sum } from '../../numeric/arrays';
import { discrete } from '../../priors/combine';
import type { Prior } from '../../priors/prior';
import { harmBetween, type Market } from '../market';

export const MOST_TYPES = 1_000;
export const MOST_CELLS = 50_000;
export const MOST_EXACT_BIDDERS = 40;
/** What a program may have and still solve in a few seconds. */
const QUICK = { types: 900, cells: 25_000 };

export interface ProgramSize {
  /** The most types that one bidder has. */
  readonly types: number;
  /** One allocation for each bidder at each profile of types. */
  readonly cells: number;
}

export function programSize({ kinds, kindOf }: Market, grid: number): ProgramSize {
  const logPoints = (prior: Prior): number => Math.log(prior.parts.length > 0 ? grid : prior.atoms.at.length);
  const logTypes = kinds.map(({ value }) => logPoints(value));
  for (const { members, edges } of kinds) {
    for (const { harm, target, count } of edges) {
      if (harm.form === 'prior')
        logTypes[target] += (logPoints(harm.prior) * members.length * count) / kinds[target].members.length;
    }
  }
  const profiles = Math.exp(sum(kindOf, (kind) => logTypes[kind]));
  return {
    types: Math.round(Math.exp(logTypes.reduce((a, b) => Math.max(a, b)))),
    cells: Math.round(profiles) * kindOf.length,
  };
}

export function fits(market: Market, grid: number): boolean {
  const { types, cells } = programSize(market, grid);
  return types <= MOST_TYPES && cells <= MOST_CELLS && market.kindOf.length <= MOST_EXACT_BIDDERS;
}

export function finestGrid(accept: (grid: number) => boolean): number | undefined {
  for (let grid = MOST_TYPES; grid >= 2; grid--) if (accept(grid)) return grid;
  return undefined;
}

export function needsGrid({ kinds }: Market): boolean {
  return kinds.some(
    ({ value, edges }) =>
      value.parts.length > 0 || edges.some(({ harm }) => harm.form === 'prior' && harm.prior.parts.length > 0),
  );
}

/** The stated grid, or the finest that is quick. */
export function gridOf(market: Market): number {
  const quick = (grid: number): boolean => {
    const { types, cells } = programSize(market, grid);
    return types <= QUICK.types && cells <= QUICK.cells;
  };
  return market.grid ?? finestGrid(quick) ?? 2;
}

/** The market with every continuous prior replaced by its quantiles 0, 1/grid, …, and each bidder a kind of its own. */
export function onGrid(market: Market, grid: number): Market {
  const points = Array.from({ length: needsGrid(market) ? grid : 0 }, (_, index) => index / grid);
  const rounded = (prior: Prior): Prior =>
    prior.parts.length === 0
      ? prior
      : discrete(
          points.map((p) => prior.quantile(p)),
          points.map(() => 1),
        );
  const bidders = [...market.kindOf.keys()];
  const kinds = bidders.map((source) => ({
    value: rounded(market.kinds[market.kindOf[source]].value),
    members: [source],
    edges: bidders.flatMap((target) => {
      const harm = harmBetween(market, source, target);
      return harm
        ? [{ target, count: 1, harm: harm.form === 'prior' ? { ...harm, prior: rounded(harm.prior) } : harm }]
        : [];
    }),
  }));
  return { ...market, grid, kinds, kindOf: bidders };
}
