import { problem, type Problem, replace } from '../../../../grammar/problem';
import {
  finestGrid,
  fits,
  gridOf,
  MOST_CELLS,
  MOST_EXACT_BIDDERS,
  MOST_TYPES,
  needsGrid,
  programSize,
} from '../../mechanisms/exact/grid';
import { effectiveMethod } from '../../mechanisms/market';
import type { Model } from '../../model/model';
import { show } from '../../numeric/digits';

export function exactSizeProblems({ market, settings }: Model): Problem[] {
  const statement = settings.statements.method;
  if (!market || !statement || effectiveMethod(market) !== 'exact') return [];
  const grid = gridOf(market);
  if (fits(market, grid)) return [];
  const { types, cells } = programSize(market, grid);
  const smaller = needsGrid(market) ? finestGrid((points) => fits(market, points)) : undefined;
  const [instead, advice] = smaller
    ? [`exact(grid: ${smaller})`, `A grid of ${smaller} would fit.`]
    : ['threshold', 'No grid would fit: use `method threshold`, or fewer private numbers.'];
  const span = statement.call?.span ?? statement.choice.span;
  const count = (size: number): string => (Number.isFinite(size) ? show(size) : 'over 1e308');
  const message =
    `This linear program has ${show(market.kindOf.length)} bidders, up to ${count(types)} types for one of them, and ${count(cells)} allocations. ` +
    `The limits are ${MOST_EXACT_BIDDERS}, ${show(MOST_TYPES)} and ${show(MOST_CELLS)}. ${advice}`;
  return [problem('too-large', span, message, { fixes: [replace(`Change to \`${instead}\``, span, instead)] })];
}
