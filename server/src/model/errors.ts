import { type Code, problem, type Problem, type ProblemDetails, replace, type Span } from '../../../grammar/problem';
import { closest, code, listed } from '../../../grammar/suggest';
import { spell } from '../../../grammar/tokens';
import type { Name } from '../../../grammar/tree';

/** Stops work on one statement. Without a problem, the cause has been reported elsewhere. */
export class SpecError extends Error {
  constructor(readonly problem?: Problem) {
    super(problem?.message);
  }
}

export function fail(code: Code, span: Span, message: string, details?: ProblemDetails): never {
  throw new SpecError(problem(code, span, message, details));
}

/** Past this many errors a file is not a spec with slips, and looking for more would only take time. */
const MOST_FAILURES = 1_000;

/** Collects problems, never two of one kind at one place. */
export class Problems {
  readonly all: Problem[] = [];
  private readonly places = new Set<string>();
  private failures = 0;

  add(found: Problem): void {
    const place = `${found.span.start} ${found.severity === 'error' ? '' : found.code}`;
    if (!this.places.has(place)) this.all.push(found);
    this.places.add(place);
  }

  /** Runs one step, and gives nothing if it fails. */
  attempt<T>(step: () => T): T | undefined {
    if (this.failures >= MOST_FAILURES) return undefined;
    try {
      return step();
    } catch (error) {
      if (!(error instanceof SpecError)) throw error;
      const known = this.all.length;
      if (error.problem) this.add(error.problem);
      this.failures += this.all.length - known;
      return undefined;
    }
  }
}

export function unknownName(
  name: Name,
  what: string,
  candidates: Iterable<string>,
  advice: string,
  more: ProblemDetails = {},
): Problem {
  const meant = closest(name.text, candidates);
  const fixes = [
    ...(meant ? [replace(`Change to ${code(meant)}`, name.span, spell(meant))] : []),
    ...(more.fixes ?? []),
  ];
  return problem(
    'unknown-name',
    name.span,
    `There is no ${what} called ${code(name.text)}. ${meant ? `Did you mean ${code(meant)}?` : advice}`,
    { fixes },
  );
}

/** One of a fixed list of words, in any letter case. */
export function choose<Word extends string>(name: Name, what: string, words: readonly Word[]): Word {
  const found = words.find((word) => word.toLowerCase() === name.text.toLowerCase());
  if (found) return found;
  throw new SpecError(unknownName(name, what, words, `Use ${listed(words.map(code))}.`));
}

export function duplicate(span: Span, other: Span, message: string): Problem {
  return problem('duplicate', span, message, { related: { span: other, message: 'The other one is here.' } });
}
