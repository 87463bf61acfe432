import type { BinaryOperator, Expression } from './tree';

/** An operand with the operator before it, and where its minus sign stands if it has one. */
export interface Step {
  readonly operator: BinaryOperator;
  readonly minusAt?: number;
  readonly operand: Expression;
}

/** Powers bind tightest and to the right, then signs, then products, then sums: -2^2 is -4. */
export function arrange(steps: readonly Step[]): Expression {
  if (steps.length === 1) return signed(steps[0].minusAt, steps[0].operand);
  const factors: Step[] = [];
  let exponent: Expression | undefined;
  for (const { operator, minusAt, operand } of steps.toReversed()) {
    const power = signed(
      minusAt,
      exponent
        ? join([
            { operator, operand },
            { operator: '^', operand: exponent },
          ])
        : operand,
    );
    exponent = operator === '^' ? power : undefined;
    if (!exponent) factors.push({ operator, operand: power });
  }
  const products: Step[][] = [];
  for (const factor of factors.reverse()) {
    if (factor.operator === '+' || factor.operator === '-') products.push([factor]);
    else products[products.length - 1].push(factor);
  }
  return join(products.map((product) => ({ operator: product[0].operator, operand: join(product) })));
}

function signed(minusAt: number | undefined, operand: Expression): Expression {
  return minusAt === undefined ? operand : { type: 'negate', operand, span: { start: minusAt, end: operand.span.end } };
}

function join(steps: readonly Step[]): Expression {
  if (steps.length === 1) return steps[0].operand;
  const operands = steps.map(({ operand }) => operand);
  const span = { start: operands[0].span.start, end: operands[operands.length - 1].span.end };
  return { type: 'chain', operands, operators: steps.slice(1).map(({ operator }) => operator), span };
}
