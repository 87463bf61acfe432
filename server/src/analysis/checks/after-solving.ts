import { problem, type Problem } from '../../../../grammar/problem';
import { code } from '../../../../grammar/suggest';
import { sum } from '../../numeric/arrays';
import { show, showApart } from '../../numeric/digits';
import type { Report } from '../shared/report';
import type { Solved } from '../solved';

export function neverServedProblems({ model, market, solution }: Solved): Problem[] {
  return model.roster.declared.flatMap(({ statement, first, count, name }) => {
    const never = market.kindOf
      .slice(first, first + count)
      .flatMap((kind, member) => (solution.licences[kind].neverServed ? [first + member] : []));
    if (never.length === 0) return [];
    const who =
      code(never.length === count ? name : model.roster.names[never[0]]) +
      (never.length > 1 && never.length < count ? ` (and ${never.length - 1} more of its group)` : '');
    const why =
      market.objective === 'revenue'
        ? 'its rivals pay more to keep it out than any price would bring'
        : 'the harm that it does outweighs its value';
    return problem(
      'never-served',
      statement.name.span,
      `${who} is never served: ${why}. A higher value or a lower harm would change that.`,
    );
  });
}

/** Accuracy is never traded silently. */
export function accuracyProblems({ model, solution }: Solved): Problem[] {
  const { revenue, welfare, licences } = solution;
  const money = Math.max(revenue.value, Math.abs(welfare.value), sum(licences, ({ value }) => value.value) / 100);
  const worst = licences.reduce(
    (most, { chance }) => Math.max(most, chance.error),
    money > 0 ? Math.max(revenue.error, welfare.error) / money : 0,
  );
  if (worst <= 1e-3) return [];
  const message = `The expected figures here are good to about ${show(100 * worst, 0, 1)}% only, and are shown with fewer digits. Very sharp priors or very many distinct point masses cause this.`;
  return [problem('low-accuracy', model.roster.declared[0].statement.keywordSpan, message)];
}

export function publishedRuleProblems({ model, solution }: Solved, revenues: Report['revenueByMethod']): Problem[] {
  const { threshold, published } = revenues ?? {};
  if (
    threshold === undefined ||
    published === undefined ||
    Math.abs(threshold - published) <= 4 * solution.revenue.error + 1e-9 * threshold
  )
    return [];
  const [best, printed] = showApart(threshold, published);
  const { method, objective, scenario } = model.settings.statements;
  const span = (method ?? objective ?? scenario)?.choice.span ?? model.roster.declared[0].statement.keywordSpan;
  const advice =
    model.settings.method === 'published'
      ? 'Use `method threshold` to earn more.'
      : 'Use `method published` to reproduce the paper.';
  return [
    problem(
      'published-rule',
      span,
      `Theorem 4.2 as printed earns ${printed} here, and the best threshold rule earns ${best}. Both are truthful. ${advice}`,
    ),
  ];
}
