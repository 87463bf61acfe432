import { exactSizeProblems } from '../checks/exact-size';
import { SpecError } from '../../model/errors';
import { buildModel, type Model } from '../../model/model';
import { gridWithin, spaced } from '../../numeric/arrays';
import { checkpoint } from '../../numeric/checkpoint';
import { counted, show } from '../../numeric/digits';
import type { Chart, Series } from '../shared/chart';
import type { Totals } from '../shared/report';
import type { Illustrated } from '../shared/views';
import { solveMarket } from '../solved';
import { axisFor, axisOver, pointsOf } from './plotting';
import type { Subject } from './subject';

const MOST_SWEEPS = 12;

/** Revenue and welfare over the range of each `param`, with the others held where they are. */
export async function sweepsView({ solved, report }: Subject): Promise<Illustrated> {
  const { model } = solved;
  const current = Object.fromEntries(model.params.map(({ name, value }) => [name, value]));
  const params = model.params.slice(0, MOST_SWEEPS);
  const charts: Chart[] = [];
  for (const [index, { name, value, lo, hi }] of params.entries()) {
    const range = { lo, hi };
    const steps = solved.exact ? 7 : 25;
    const grid = spaced(lo, hi, steps);
    const whole = [...new Set(grid.map(Math.round))];
    const wholeOnly = whole.length > 1 && takesWholeNumbersOnly(model, current, name);
    const values = wholeOnly ? whole.filter((x) => x >= lo && x <= hi) : gridWithin([...grid, value], range);
    const totals: (Totals | undefined)[] = [];
    for (const [step, x] of values.entries()) {
      checkpoint((index + step / values.length) / params.length);
      totals.push(
        x === value ? report.expected : await totalsOf(buildModel(model.tree, model.files, { ...current, [name]: x })),
      );
    }
    const series = (['revenue', 'welfare'] as const).map((total, at): Series => ({
      name: total,
      look: at === 0 ? 'line' : 'dashed',
      colour: 2 * at,
      points: pointsOf(values, (_, step) => totals[step]?.[total] ?? null),
    }));
    charts.push({
      title: `As ${name} changes`,
      caption: `Solved at ${counted(values.length, 'point')}.${totals.includes(undefined) ? ' The lines break where the spec has an error.' : ''}`,
      x: axisOver(name, range),
      y: axisFor('expected total', series),
      series,
      marks: value >= lo && value <= hi ? [{ x: value, label: `now ${show(value)}` }] : [],
    });
  }
  return {
    charts,
    notes: model.params.length > MOST_SWEEPS ? [`Only the first ${MOST_SWEEPS} params are swept.`] : [],
  };
}

/** Whether a param counts something, such as the size of a group. */
export function takesWholeNumbersOnly(
  { tree, files }: Model,
  current: Readonly<Record<string, number>>,
  name: string,
): boolean {
  if (!Number.isInteger(current[name])) return false;
  const { problems } = buildModel(tree, files, { ...current, [name]: current[name] + 0.001 });
  return problems.some(({ message }) => message.includes('whole number'));
}

async function totalsOf(model: Model): Promise<Totals | undefined> {
  if (!model.market || exactSizeProblems(model).length > 0) return undefined;
  try {
    const { revenue, welfare } = (await solveMarket(model, model.market)).solution;
    return { revenue: revenue.value, welfare: welfare.value };
  } catch (error) {
    if (error instanceof SpecError) return undefined;
    throw error;
  }
}
