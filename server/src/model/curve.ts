import { type Expression, textAt } from '../../../grammar/tree';
import { descendants, isValueCall, usedNames } from '../../../grammar/walk';
import type { Curve } from '../priors/curve';
import { compile } from './compile';
import type { Scope } from './scope';

/** A formula as a function. Its key holds all that it depends on, so work on it is reused until one of those changes. */
export function curveOf(
  expression: Expression,
  scope: Scope,
  variable: 'x' | 'value',
  at: (x: number) => number,
): Curve {
  const inputs = usedNames(expression).map(({ name }) => scope.names.get(name.text));
  const parts = descendants(expression);
  const literals = parts.flatMap((part) => (part.type === 'number' ? [part.value] : []));
  // A spike or a kink usually sits where a difference such as `3 * x - 2` is zero.
  const differences = parts.filter((part) => part.type === 'chain' && /[+-]/.test(part.operators[0])).slice(-40);
  const zeros = differences.flatMap((part) => zeroOf(compile(part, scope, variable)) ?? []);
  const keys = inputs.map((input) => (typeof input === 'number' ? input : input?.prior.key));
  return {
    key: `${textAt(scope.tree, expression.span)}@${keys.join()}@${parts.some(isValueCall) && scope.ownerValue}`,
    constants: [...zeros, ...literals, ...inputs.filter((input) => typeof input === 'number')],
    at,
  };
}

/** A positive zero that the secant method finds, at any scale. */
function zeroOf(f: (x: number) => number): number | undefined {
  let [a, b] = [1, 2];
  for (let step = 0; step < 60 && Number.isFinite(b); step++) {
    const [atA, atB] = [f(a), f(b)];
    if (atB === 0 || Math.abs(b - a) <= 1e-15 * b) return b;
    const next = atA === atB ? b * 1e3 : b - (atB * (b - a)) / (atB - atA);
    [a, b] = [b, next <= 0 ? b / 16 : next];
  }
  return undefined;
}
