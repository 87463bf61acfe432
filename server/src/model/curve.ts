import { type Expression, textAt } from '../../../grammar/tree';
import { descendants, isValueCall, usedNames } from '../../../grammar/walk';
import type { Curve } from '../priors/curve';
import type { Scope } from './scope';

/** A formula as a function. Its key holds all that it depends on, so work on it is reused until one of those changes. */
export function curveOf(expression: Expression, scope: Scope, at: (x: number) => number): Curve {
  const inputs = usedNames(expression).map(({ name }) => scope.names.get(name.text));
  const parts = descendants(expression);
  const literals = parts.flatMap((part) => (part.type === 'number' ? [part.value] : []));
  const keys = inputs.map((input) => (typeof input === 'number' ? input : input?.prior.key));
  return {
    key: `${textAt(scope.tree, expression.span)}@${keys.join()}@${parts.some(isValueCall) && scope.ownerValue}`,
    constants: [...literals, ...inputs.filter((input) => typeof input === 'number')],
    at,
  };
}
