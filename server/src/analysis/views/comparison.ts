import { fullInformationWelfare, ignoringExternalities } from '../../mechanisms/benchmarks';
import { effectiveMethod, hasRandomHarms, isFixed, type Market } from '../../mechanisms/market';
import { type Solution, solve } from '../../mechanisms/solve';
import { mapInStages } from '../../numeric/stages';
import type { Alternative } from '../shared/views';
import type { Subject } from './subject';

type Figures = Omit<Alternative, 'name' | 'note'>;
type Row = [name: string, note: string, figures: () => Figures];

const figuresOf = ({ revenue, welfare }: Solution): Figures => ({
  revenue: revenue.value,
  welfare: welfare.value,
  error: { revenue: revenue.error, welfare: welfare.error },
});

/** Other ways to sell to the same priors. The first row is the spec's own. */
export function comparisonView({ solved: { market, solution }, report }: Subject): Alternative[] {
  const method = effectiveMethod(market);
  const variant = (changes: Partial<Market>) => (): Figures =>
    figuresOf(solve({ ...market, method: 'threshold', ...changes }));
  const harms = market.kinds.flatMap(({ edges }) => edges.map(({ harm }) => harm));
  // A formula in its owner's value has no meaning once someone else is the owner.
  const untied = harms.length > 0 && harms.every((harm) => harm.form === 'prior' || isFixed(harm));
  const rules = market.scenario === 'incoming' && hasRandomHarms(market);
  const forRevenue = market.objective === 'revenue';

  const rows: (Row | false)[] = [
    ['This mechanism', report.mechanism.theorem, () => figuresOf(solution)],
    method !== 'threshold' &&
      (rules || method === 'exact') && [
        'Threshold rule',
        `The best rule that decides each licence on its own${report.grid ? ', on the same grid' : ''}`,
        variant({}),
      ],
    forRevenue
      ? ['Most welfare', 'The other objective', variant({ objective: 'welfare' })]
      : ['Most revenue', 'The other objective', variant({ objective: 'revenue' })],
    rules &&
      method !== 'published' && [
        'Published rule',
        'Theorem 4.2 as printed, for revenue',
        variant({ objective: 'revenue', method: 'published' }),
      ],
    untied &&
      (market.scenario === 'incoming'
        ? ['If harms were outgoing', 'Each bidder knows the harm that it does', variant({ scenario: 'outgoing' })]
        : ['If harms were incoming', 'Each bidder knows the harm that it suffers', variant({ scenario: 'incoming' })]),
    harms.length > 0 && [
      'Ignoring externalities',
      'Each bidder’s monopoly price, and no fees',
      () => {
        const { revenue, welfare } = ignoringExternalities(market);
        return { revenue, welfare, error: { revenue: 1e-9 * revenue, welfare: 1e-9 * (revenue + Math.abs(welfare)) } };
      },
    ],
    [
      'Full information',
      'A planner who sees every value and harm',
      () => {
        const { value, error } = fullInformationWelfare(market);
        return { revenue: 0, welfare: value, error: { revenue: 0, welfare: error }, welfareOnly: true };
      },
    ],
  ];
  return mapInStages(
    rows.filter((row) => row !== false),
    ([name, note, figures]) => ({ name, note, ...figures() }),
  );
}
