import { expect, test } from 'vitest';
import { analyse } from '../../server/src/analysis/analyse';
import { solveSpec } from '../../server/src/analysis/report';
import { meanHarmDone } from '../../server/src/mechanisms/market';
import { INCOMING_REVENUE, INCOMING_WELFARE, OUTGOING_REVENUE, OUTGOING_WELFARE, PUBLISHED } from '../support/spec';
import { forCases } from './cases';

const USUAL = ['0.1', '0.3', '0.1 + 0.2', '0.5', '1', '1', '2', '3', '7'];
const EXTREME = '0 0 -1 1e-300 1e-90 1e-17 1e-9 1e-4 0.02 0.05 1+1e-15 1+1e-9 1.01 40 700 1e5 1e9 1e17 1e90 1e300';

function numberOf({ pick, random }) {
  return pick(random() < 0.35 ? EXTREME.split(' ') : USUAL);
}

function formulaOf(dice, x) {
  const n = () => `(${numberOf(dice)})`;
  return dice.pick([
    () => `${n()} + ${n()} * ${x}`,
    () => `${x}^${n()}`,
    () => `exp(${n()} * ${x})`,
    () => `exp(-((${x} - ${n()}) / ${n()})^2)`,
    () => `${n()} / (${x} + ${n()})`,
    () => `1 / abs(${x} - ${n()})^${n()}`,
    () => `max(0, ${n()} - ${x}) + min(${x}, ${n()})`,
    () => `abs(${x} - ${n()}) - ${n()} / 1e6`,
    () => `log(${n()} + ${x})`,
  ])();
}

function priorOf(dice, depth = 0) {
  const n = () => `(${numberOf(dice)})`;
  const inner = () => priorOf(dice, depth + 1);
  const range = (lo = n()) => dice.pick([`0, ${n()}`, `${lo}, ${lo} + ${n()}`]);
  const plain = [
    () => `uniform(${range()})`,
    () => `triangular(0, ${n()}, 7)`,
    () => `beta(${n()}, ${n()})`,
    () => `exponential(rate: ${n()})`,
    () => `truncate(normal(mean: ${n()}, sd: ${n()}), 0)`,
    () => `lognormal(mu: ${n()}, sigma: ${n()})`,
    () => `lognormal(mean: ${n()}, sd: ${n()})`,
    () => `gamma(shape: ${n()}, scale: ${n()})`,
    () => `weibull(shape: ${n()}, scale: ${n()})`,
    () => `pareto(scale: ${n()}, shape: 1 + ${n()})`,
    () => `discrete(${n()}: ${n()}, ${n()}: ${n()}, ${n()}: ${n()})`,
    () => `histogram(edges: [${range()}, 9 + ${n()}], weights: [${n()}, ${n()}])`,
    () => `density(${formulaOf(dice, 'x')}, ${range()})`,
  ];
  const nested = [
    () => `mixture(${n()}: ${inner()}, ${n()}: ${inner()})`,
    () => `mixture(${n()}: ${inner()}, ${n()}: ${n()})`,
    () => `truncate(${inner()}, ${range()})`,
    () => `(${n()} + ${n()} * ${inner()})`,
    () => `truncate(${n()} - ${inner()}, 0)`,
  ];
  return dice.pick(depth < 2 && dice.random() < 0.4 ? nested : plain)();
}

const specOf = (setting, value, harm, rivals = 1) =>
  `${setting}\nbidder A { value ~ ${value} }\nbidder B[${rivals}] { value = 0 }\nexternality A -> B ~ ${harm}`;

/** The solved spec, or nothing if it is refused or flagged as inaccurate. */
async function attempt(text) {
  const analysis = analyse(text);
  const { problems, solved } = await solveSpec(analysis);
  const all = [...analysis.problems, ...problems];
  for (const { message } of all) expect(message).not.toMatch(/NaN|undefined(?! at)/);
  if (!solved) expect(all.some(({ severity }) => severity === 'error')).toBe(true);
  return all.some(({ code }) => code === 'low-accuracy') ? undefined : solved;
}

function expectAtMost(small, large, slack, what) {
  expect(small - large, `${what}: ${small} against ${large}`).toBeLessThanOrEqual(slack);
}

test('extreme arguments are refused, or give figures that obey the economics', () =>
  forCases(
    120,
    (dice) => {
      const setting = dice.pick([INCOMING_REVENUE, PUBLISHED, INCOMING_WELFARE, OUTGOING_REVENUE, OUTGOING_WELFARE]);
      const curved = setting.includes('outgoing') && dice.random() < 0.8;
      return specOf(setting, priorOf(dice), curved ? formulaOf(dice, 'value(A)') : priorOf(dice));
    },
    async (text) => {
      const solved = await attempt(text);
      if (!solved) return;
      const { market, solution } = solved;
      const [{ chance, value, payment, harms }] = solution.licences;
      const [mean, harm] = [market.kinds[0].value.mean, meanHarmDone(market, market.kinds[0])];
      const slack = 1e-6 * (mean + harm) + solution.revenue.error + solution.welfare.error;
      expect(chance.value >= 0 && chance.value <= 1).toBe(true);
      expectAtMost(value.value, mean, slack, 'the value served');
      expectAtMost(chance.value * mean, value.value, slack + chance.error * mean, 'serving the highest values');
      expectAtMost(payment.value, value.value, slack, 'the payment');
      for (const spared of harms) expectAtMost(spared.borne.value + spared.payment.value, harm, slack, 'the harm');
      if (market.objective === 'welfare')
        expectAtMost(Math.max(0, mean - harm), solution.welfare.value, slack, 'serving always or never');
      else if (market.method === 'threshold') {
        const { lo } = market.kinds[0].value;
        expectAtMost(lo, solution.revenue.value, slack, 'selling to all');
      }
    },
  ));

test('with extreme arguments and a known harm, both scenarios agree and no other price earns more', () =>
  forCases(
    120,
    (dice) => [priorOf(dice), numberOf(dice)],
    async ([prior, harm]) => {
      const outgoing = await attempt(specOf(OUTGOING_REVENUE, prior, harm));
      const incoming = outgoing && (await attempt(specOf(INCOMING_REVENUE, prior, harm)));
      if (!incoming) return;
      const [{ value }] = outgoing.market.kinds;
      const [cost, { revenue }] = [meanHarmDone(outgoing.market, outgoing.market.kinds[0]), outgoing.solution];
      const slack = 1e-6 * revenue.value;
      const other = incoming.solution.revenue;
      expectAtMost(Math.abs(other.value - revenue.value), 0, slack + other.error, `incoming earns ${other.value}`);
      for (const p of [0, 1e-9, 0.01, 0.2, 0.4, 0.5, 0.6, 0.8, 0.9, 0.99, 1 - 1e-5, 1 - 1e-9]) {
        const price = value.quantile(p);
        const earned = cost + (price - cost) * (value.above(price) + value.massAt(price));
        expectAtMost(earned, revenue.value, slack, `a price of ${price}`);
      }
    },
  ));
