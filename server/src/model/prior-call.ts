import type { Span } from '../../../grammar/problem';
import { code } from '../../../grammar/suggest';
import type { Call, Expression } from '../../../grammar/tree';
import { calleeOf } from '../../../grammar/walk';
import { sum } from '../numeric/arrays';
import { counted, show, showApart } from '../numeric/digits';
import { PriorTooLarge, truncate } from '../priors/combine';
import { known } from '../priors/make-prior';
import type { Prior } from '../priors/prior';
import { PointPrior, PriorError } from '../priors/shape';
import { beta } from '../priors/shapes/beta';
import { density } from '../priors/shapes/density';
import { exponential } from '../priors/shapes/exponential';
import { gamma } from '../priors/shapes/gamma';
import { histogram, MOST_BINS } from '../priors/shapes/histogram';
import { lognormal } from '../priors/shapes/lognormal';
import { normal, STANDARD_NORMAL } from '../priors/shapes/normal';
import { pareto } from '../priors/shapes/pareto';
import { triangular } from '../priors/shapes/triangular';
import { uniform } from '../priors/shapes/uniform';
import { weibull } from '../priors/shapes/weibull';
import { bindArguments, type Bound, checkCommas, commaAdvice } from './arguments';
import { PRIORS } from './catalogue';
import { checkFormulaSize, compile } from './compile';
import { curveOf } from './curve';
import { empirical } from './empirical';
import { fail } from './errors';
import { evaluate, evaluateNumber, when } from './evaluate';
import type { Drawn, Scope } from './scope';
import { checkWeights, weighted } from './weighted';

/** A call's arguments, evaluated and checked as they are asked for. */
export class Arguments {
  constructor(
    readonly call: Call,
    private readonly bound: Bound,
    readonly scope: Scope,
  ) {}

  has(name: string): boolean {
    return this.bound.has(name);
  }

  expression(name: string): Expression {
    return this.bound.get(name) ?? this.call;
  }

  refuse(name: string, fault: string): never {
    return fail(
      'bad-argument',
      this.expression(name).span,
      `${code(name)} ${fault}${when(this.scope)}.${commaAdvice(this.scope.tree, this.call.args)}`,
    );
  }

  number(name: string): number {
    return evaluateNumber(this.expression(name), this.scope, code(name));
  }

  positive(name: string): number {
    const value = this.number(name);
    return value > 0 ? value : this.refuse(name, `must be above 0, and it is ${show(value)}`);
  }

  /** A shape parameter, within the range where the family can be computed accurately. */
  shape(name: string, least: number, most: number): number {
    const value = this.positive(name);
    return value >= least && value <= most
      ? value
      : this.refuse(
          name,
          `must be from ${show(least)} to ${show(most)} to be computed accurately, and it is ${show(value)}`,
        );
  }

  range(low: string, high: string): [number, number] {
    const [lo, hi] = [this.number(low), this.number(high)];
    if (lo === hi) throw new PointPrior(lo);
    if (lo < hi) return [lo, hi];
    const [from, to] = showApart(lo, hi);
    return this.refuse(high, `must be above ${code(low)}, but ${to} is below ${from}`);
  }

  numbers(name: string): number[] {
    const list = this.expression(name);
    if (list.type !== 'list') return this.refuse(name, 'must be a list in square brackets, such as `[0, 1, 3]`');
    return list.items.map((item) => evaluateNumber(item, this.scope, `Each of ${code(name)}`));
  }
}

const MOST_POINTS_IN_FORMULA = 10_000;
const Z95 = STANDARD_NORMAL.quantile(0.95, 0.05);

const BUILDERS: Record<Exclude<keyof typeof PRIORS, 'discrete' | 'mixture'>, (args: Arguments) => Prior | Drawn> = {
  uniform: (args) => uniform(...args.range('lo', 'hi')),
  triangular(args) {
    const [[lo, hi], mode] = [args.range('lo', 'hi'), args.number('mode')];
    return mode >= lo && mode <= hi
      ? triangular(lo, mode, hi)
      : args.refuse('mode', `must lie from ${show(lo)} to ${show(hi)}, and it is ${show(mode)}`);
  },
  beta: (args) => beta(args.shape('a', 0.02, 1e6), args.shape('b', 0.02, 1e6)),
  exponential: (args) => exponential(args.has('mean') ? args.positive('mean') : 1 / args.positive('rate')),
  normal: (args) => normal(args.number('mean'), args.positive('sd')),
  lognormal(args) {
    if (args.has('mu')) return lognormal(args.number('mu'), args.shape('sigma', 1e-9, 8));
    const spread = args.has('sd') ? 'sd' : 'p95';
    const centre = args.positive(args.has('sd') ? 'mean' : 'p5');
    const sigma = args.has('sd')
      ? Math.sqrt(Math.log1p((args.positive('sd') / centre) ** 2))
      : Math.log(args.range('p5', 'p95')[1] / centre) / (2 * Z95);
    if (!(sigma >= 1e-9 && sigma <= 8))
      args.refuse(spread, `gives a sigma of ${show(sigma)}, which must be from 1e-9 to 8 to be computed accurately`);
    return lognormal(Math.log(centre) + (args.has('sd') ? (-sigma * sigma) / 2 : Z95 * sigma), sigma);
  },
  gamma: (args) =>
    gamma(args.shape('shape', 0.02, 1e8), args.has('scale') ? args.positive('scale') : 1 / args.positive('rate')),
  weibull: (args) => weibull(args.shape('shape', 0.05, 1e6), args.positive('scale')),
  pareto: (args) => pareto(args.positive('scale'), args.shape('shape', 0.02, 1e6)),
  truncate(args) {
    const inner = evaluate(args.expression('prior'), args.scope);
    if (typeof inner === 'number') return args.refuse('prior', 'must be a prior, and this is a number');
    const [lo, hi] = args.has('hi') ? args.range('lo', 'hi') : [args.number('lo'), Infinity];
    checkCommas(args.call, args.scope);
    spendOn(inner.prior, args.call.span, args.scope);
    return { ...inner, prior: truncate(inner.prior, lo, hi) };
  },
  histogram(args) {
    const [edges, weights] = [args.numbers('edges'), args.numbers('weights')];
    if (weights.length > MOST_BINS)
      throw new PriorTooLarge(
        `This histogram has ${show(weights.length)} bins, and the limit is ${show(MOST_BINS)}. For raw data, use \`empirical\`.`,
      );
    if (edges.length < 2 || edges.some((edge, index) => edge <= edges[index - 1]))
      args.refuse('edges', 'must be two or more numbers, each above the one before');
    if (weights.length !== edges.length - 1)
      args.refuse(
        'weights',
        `needs ${counted(edges.length - 1, 'number')}, one for each bin, and it has ${weights.length}`,
      );
    checkWeights(weights, args.expression('weights').span, args.scope);
    return histogram(edges, weights);
  },
  density(args) {
    const formula = args.expression('formula');
    const { scope } = args;
    checkFormulaSize(formula);
    if (scope.ownerValue === undefined) scope.budget.spend('densities', 1, args.call.span);
    const [lo, hi] = args.range('lo', 'hi');
    // Names and calls are checked on every run, even when the shape itself is remembered.
    evaluateNumber(formula, { ...scope, x: lo }, 'A density');
    return density(curveOf(formula, scope, 'x', compile(formula, scope, 'x')), lo, hi);
  },
  empirical,
};

export function evaluatePrior(call: Call, scope: Scope): Drawn {
  const name = calleeOf(call) as keyof typeof PRIORS;
  if (scope.x !== undefined) fail('bad-argument', call.span, 'A density is a formula in `x`, and cannot hold a prior.');
  const made = guarded(call.span, scope, () =>
    name === 'discrete' || name === 'mixture'
      ? weighted(call, scope)
      : BUILDERS[name](new Arguments(call, bindArguments(scope.tree, call, PRIORS[name]), scope)),
  );
  return 'prior' in made ? made : { prior: made };
}

/** Counts the work of copying a prior. In a formula that is done afresh at thousands of values. */
export function spendOn({ atoms, parts }: Prior, span: Span, scope: Scope): void {
  const points = atoms.at.length + sum(parts, ({ shape }) => shape.stretches?.length ?? 1);
  if (scope.ownerValue === undefined) return scope.budget.spend('points', points, span);
  if (points <= MOST_POINTS_IN_FORMULA) return;
  const message = `A prior in a formula may have ${show(MOST_POINTS_IN_FORMULA)} point masses or bins, and this one has ${show(points)}. Only its mean matters here, so use that.`;
  fail('too-large', span, message);
}

/** Gives a place in the text to the errors of the `priors` layer. */
export function guarded<T>(span: Span, scope: Scope, build: () => T): T | Prior {
  try {
    return build();
  } catch (error) {
    // `uniform(0, value(A))` is a fine prior, though it shrinks to a point where the value is 0.
    if (error instanceof PointPrior && scope.ownerValue !== undefined) return known(error.value);
    if (!(error instanceof PriorError)) throw error;
    const where = scope.ownerValue === undefined ? '' : ` This happens${when(scope)}.`;
    return fail(error instanceof PriorTooLarge ? 'too-large' : 'bad-argument', span, error.message + where);
  }
}
