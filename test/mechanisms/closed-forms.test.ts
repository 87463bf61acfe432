import { describe, expect, test } from 'vitest';
import {
  expectClose,
  INCOMING_REVENUE,
  INCOMING_WELFARE,
  OUTGOING_REVENUE,
  OUTGOING_WELFARE,
  PUBLISHED,
  reportOf,
  twoBidders,
} from '../support/spec';

const SETTINGS = [INCOMING_REVENUE, PUBLISHED, INCOMING_WELFARE, OUTGOING_REVENUE, OUTGOING_WELFARE];

describe('Figure 1', () => {
  test.each([
    ['threshold', INCOMING_REVENUE, 31 / 36, 1 / 2],
    ['published', PUBLISHED, 9 / 16, 3 / 16],
    ['welfare', INCOMING_WELFARE, 7 / 9, 2 / 3],
  ])('under %s', async (_, setting, revenue, chance) => {
    const report = await reportOf(twoBidders(setting, '~ uniform(0, 3)', '~ uniform(0, 2)'));
    expectClose(report.expected.revenue, revenue, 1e-9);
    expectClose(report.bidders[0].allocationProbability, chance, 1e-9);
    if (setting === INCOMING_WELFARE) expectClose(report.expected.welfare, 13 / 18, 1e-9);
  });
});

test.each([0, 0.5, 1, 2.999, 3, 4])('equation 13 with a harm of %d', async (harm) => {
  for (const setting of [OUTGOING_REVENUE, INCOMING_REVENUE]) {
    const report = await reportOf(twoBidders(setting, '~ uniform(0, 3)', `= ${harm}`));
    expectClose(report.expected.revenue, harm <= 3 ? (3 - harm) ** 2 / 12 + harm : harm, 1e-9);
    expect(report.kinds[0].neverServed).toBe(harm >= 3);
    if (harm < 3) expectClose(report.kinds[0].threshold, (3 + harm) / 2, 1e-12);
  }
});

describe('one harm', () => {
  test('exponential against exponential', async () => {
    // φ = v − 2 and η − 1, so it serves when v ≥ η + 1, and by lack of memory E[score⁺] = 2 · chance.
    const report = await reportOf(twoBidders(INCOMING_REVENUE, '~ exponential(mean: 2)', '~ exponential(mean: 1)'));
    const chance = (2 / 3) * Math.exp(-0.5);
    expectClose(report.bidders[0].allocationProbability, chance, 1e-7);
    expectClose(report.expected.revenue, 2 * chance, 1e-7);
  });

  test('a Pareto tail that holds most of the mean', async () => {
    // For a shape of 1.05, E[(v − η)⁺] = 21 − 1/2 when η ≤ 1.
    const report = await reportOf(twoBidders(INCOMING_WELFARE, '~ pareto(scale: 1, shape: 1.05)', '~ uniform(0, 1)'));
    expectClose(report.expected.welfare, 20.5, 1e-7);
    expectClose(report.expected.revenue, 0.5, 1e-7);
  });

  test('blocking under the printed rule, with a point mass and gaps', async () => {
    const harm = '~ 0.83 * mixture(0.5: 0, 0.35: uniform(0.6, 0.9), 0.15: uniform(2, 3))';
    const report = await reportOf(twoBidders(PUBLISHED, '~ triangular(0.5, 2, 2)', harm));
    expectClose(report.kinds[1].forBlocking, 0.19238, 1e-5, 1);
  });

  test('a formula is ranked by the virtual value of its owner (Proposition 4.4)', async () => {
    // A is served when 2a − 1 ≥ (2b − 1)/2, which earns E[(s − t/2)⁺] = 13/48 for s, t ~ U[−1, 1]. B's own earns 1/4.
    const report = await reportOf(twoBidders(INCOMING_REVENUE, '~ uniform(0, 1)', '= value(B) / 2', '~ uniform(0, 1)'));
    expectClose(report.expected.revenue, 13 / 48 + 1 / 4, 1e-9);
  });
});

describe('outgoing harms', () => {
  test('proportional to the value', async () => {
    // 2τ − 1 = τ/2 at τ = 2/3, and the fee is E[v/2; v < τ].
    const { bidders } = await reportOf(twoBidders(OUTGOING_REVENUE, '~ uniform(0, 1)', '= 0.5 * value(A)'));
    expectClose(bidders[0].postedPrice, 2 / 3, 1e-12);
    expectClose(bidders[1].entryFee, 1 / 9, 1e-12);
  });

  test('with a prior that depends on the value', async () => {
    const { bidders } = await reportOf(twoBidders(OUTGOING_REVENUE, '~ uniform(0, 1)', '~ uniform(0, value(A))'));
    expectClose(bidders[0].postedPrice, 2 / 3, 1e-9);
    expectClose(bidders[1].entryFee, 1 / 9, 1e-9);
  });

  test('under welfare, a fee is the harm that taking part spares', async () => {
    // The price is 1 + 2. Without B it would be 2, so B is spared 1 · P(2 ≤ v < 3); C is spared 2 · P(1 ≤ v < 3).
    const report = await reportOf(
      `${twoBidders(OUTGOING_WELFARE, '~ uniform(0, 10)', '= 1')}bidder C { value = 0 }\nexternality A -> C = 2`,
    );
    expectClose(report.bidders[0].postedPrice, 3, 1e-12);
    expectClose(report.bidders[1].entryFee, 0.1, 1e-12);
    expectClose(report.bidders[2].entryFee, 0.4, 1e-12);
    expectClose(report.expected.welfare, 49 / 20, 1e-12);
  });

  test('the best price is the global one', async () => {
    // v − h is positive only around 1 and from 3 up, and the dip between costs more than the first hump brings.
    const harm = '= value(A) + (value(A) - 0.9) * (value(A) - 1.1) * (3 - value(A)) / 20';
    const { bidders } = await reportOf(twoBidders(OUTGOING_WELFARE, '~ uniform(0, 5)', harm));
    expectClose(bidders[0].postedPrice, 3, 1e-9);
  });

  test('a heavy tail does not hide where value meets harm', async () => {
    const spec = twoBidders(OUTGOING_WELFARE, '~ lognormal(mu: -1, sigma: 1.6)', '= abs(value(A) - 1)');
    expectClose((await reportOf(spec)).bidders[0].postedPrice, 0.5, 1e-9);
  });

  test.each(['weibull(shape: 8, scale: 1)', 'lognormal(mu: 0, sigma: 0.001)'])('nor does %s', async (prior) => {
    // v = sqrt(v) at 1, and v = v²/50 only where no one is.
    const priceUnder = async (harm) => (await reportOf(twoBidders(OUTGOING_WELFARE, `~ ${prior}`, harm))).bidders[0];
    expectClose((await priceUnder('= sqrt(value(A))')).postedPrice, 1, 1e-9);
    expectClose((await priceUnder('= value(A)^2 / 50')).allocationProbability, 1, 1e-9);
  });

  test('a Weibull price solves its first-order condition', async () => {
    const spec = twoBidders(OUTGOING_REVENUE, '~ weibull(shape: 8, scale: 1)', '= value(A)^2 / 2');
    const price = (await reportOf(spec)).bidders[0].postedPrice;
    expectClose(price - 1 / (8 * price ** 7), price ** 2 / 2, 1e-9);
  });
});

describe.each(SETTINGS)('the unit of money does not matter: %j', (setting) => {
  const spec = (unit) => `${setting}
    let u = ${unit}
    bidder A { value ~ mixture(0.75: uniform(0, 3 * u), 0.25: uniform(3 * u, 8 * u)) }
    bidder B[2] { value ~ lognormal(mean: 2 * u, sd: 1.5 * u) }
    bidder C { value ~ discrete(0.3 * u: 1, 2 * u: 1) }
    bidder D { value ~ density(1 + (x / u)^2, 0, 2 * u) }
    externality A -> B ~ gamma(shape: 2, scale: 0.2 * u)
    externality B -> * = 0.1 * u + 0.05 * value(${setting.includes('incoming') ? 'target' : 'source'})
    externality C -> A = 0.1 * u
    externality C -> B = 0.1 * u
    externality D -> A ~ histogram(edges: [0, u, 3 * u], weights: [5, 1])`;

  test.each([1e-9, 1e-3, 7e5, 1e12])('at %d', async (unit) => {
    const [base, scaled] = [await reportOf(spec(1)), await reportOf(spec(unit))];
    expectClose(scaled.expected.revenue / unit, base.expected.revenue, 1e-6);
    expectClose(scaled.expected.welfare / unit, base.expected.welfare, 1e-6);
    base.bidders.forEach(({ allocationProbability, ironed }, index) => {
      expectClose(scaled.bidders[index].allocationProbability, allocationProbability, 1e-6, 1);
      expect(scaled.bidders[index].ironed).toHaveLength(ironed.length);
    });
    expect(scaled.diagnostics.map(({ code }) => code)).toEqual(base.diagnostics.map(({ code }) => code));
  });
});

describe.each(SETTINGS)('ties are served: %j', (setting) => {
  const spec = (value, unit) => `${setting}
    bidder A { value ${value} }
    bidder B { value = 0 }
    bidder C { value = 0 }
    externality A -> B = 0.1 * ${unit}
    externality A -> C = 0.2 * ${unit}
    bids { A = ${value.startsWith('=') ? value.slice(1) : `0.3 * ${unit}`} }`;

  test.each([1e-9, 1, 1e12])('0.3 covers 0.1 + 0.2, in units of %d', async (unit) => {
    const tied = await reportOf(spec(`~ discrete(0.1 * ${unit}: 3, 0.3 * ${unit}: 1)`, unit));
    expect(tied.bidders[0].allocationProbability).toBe(0.25);
    expect(tied.rounds[0].bidders[0].allocated).toBe(1);
    const known = await reportOf(spec(`= 0.3 * ${unit}`, unit));
    expect([known.bidders[0].allocationProbability, known.rounds[0].bidders[0].allocated]).toEqual([1, 1]);
    const short = await reportOf(spec(`= 0.2999999999 * ${unit}`, unit));
    expect([short.bidders[0].allocationProbability, short.rounds[0].bidders[0].allocated]).toEqual([0, 0]);
  });
});

test('values too rare for their mass to register change neither the price nor who is served', async () => {
  // The lognormal reaches down to 0, with a mass under 1e-4000 below the point mass.
  const spec = twoBidders(INCOMING_REVENUE, '~ mixture(99: 0.3, 1: lognormal(mean: 3, sd: 0.05))', '= 0.1');
  const report = await reportOf(`${spec}bids { A = 0.2 }`);
  expectClose(report.expected.revenue, 0.3, 1e-7);
  expect(report.rounds[0].bidders[0]).toMatchObject({ allocated: 0, payment: 0 });
  const harmed = twoBidders(INCOMING_REVENUE, '= 0.1', '~ mixture(99: 0.3, 1: lognormal(mean: 3, sd: 0.05))');
  expectClose((await reportOf(harmed)).expected.revenue, 0.3, 1e-7);
});

test('a weight that rounding hides does not upset the rest', async () => {
  const report = await reportOf(
    twoBidders(INCOMING_REVENUE, '~ discrete(1: 0.1 + 0.2, 1 + 1e-15: 0.3, 2: 1e-17)', '= 9'),
  );
  expectClose(report.expected.revenue, 9, 1e-9);
});

test('of equally good prices the lowest is posted', async () => {
  const priceOf = async (prior) => (await reportOf(`bidder A { value ~ ${prior} }`)).bidders[0].postedPrice;
  expect(await priceOf('discrete(1: 1, 2: 1)')).toBe(1);
  expect(await priceOf('discrete(0.1: 2, 0.3: 1)')).toBe(0.1);
  // Every price from 1 to 4 earns 1.
  expect(await priceOf('mixture(0.75: truncate(pareto(scale: 1, shape: 1), 1, 4), 0.25: 4)')).toBe(1);
});
