import { expect, test } from 'vitest';
import { forCases } from '../fuzz/cases';
import {
  expectClose,
  INCOMING_REVENUE,
  OUTGOING_REVENUE,
  OUTGOING_WELFARE,
  reportOf,
  twoBidders,
} from '../support/spec';

const HARMS = { '= 0.5': () => 0.5, '= 0.3 * value(A)': (v) => 0.3 * v, '= abs(value(A) - 2)': (v) => Math.abs(v - 2) };

/** The lowest of the best prices, by trying every row. */
function bestByTrial(values, gainOf) {
  const gains = values.map(
    (price) => values.reduce((total, v) => total + (v >= price ? gainOf(price, v) : 0), 0) / values.length,
  );
  const gain = Math.max(...gains);
  return { gain, price: Math.min(...values.filter((_, row) => gains[row] >= gain * (1 - 1e-12))) };
}

test('a sample with many distinct values has the best price of all its rows', () =>
  forCases(
    12,
    ({ pick }) => [pick([OUTGOING_REVENUE, OUTGOING_WELFARE]), pick(Object.keys(HARMS))],
    async ([setting, harm], { random }) => {
      const values = Array.from({ length: 1500 }, () =>
        Number((random() < 0.8 ? 3 * random() : 5 - 2 * Math.log(random())).toFixed(4)),
      );
      const report = await reportOf(twoBidders(setting, '~ empirical("a.csv")', harm), { 'a.csv': values.join('\n') });
      const wanted = bestByTrial(values, (price, v) => (setting === OUTGOING_REVENUE ? price : v) - HARMS[harm](v));
      expect(report.bidders[0].postedPrice).toBe(wanted.price);
    },
  ));

test('against a private harm, such a sample earns the best of its rows at each harm', () =>
  forCases(
    3,
    ({ random }) => Array.from({ length: 900 }, () => Number((-3 * Math.log(random())).toFixed(4))),
    async (values) => {
      const report = await reportOf(
        twoBidders(INCOMING_REVENUE, '~ empirical("a.csv")', '~ discrete(2: 50%, 3: 50%)'),
        { 'a.csv': values.join('\n') },
      );
      // The two harms have virtual values of 1 and 3.
      const [low, high] = [1, 3].map((level) => level + bestByTrial(values, (price) => price - level).gain);
      expectClose(report.expected.revenue, (low + high) / 2, 1e-9);
    },
  ));

test('a tie between far-apart rows goes to the lower price', async () => {
  const filler = Array.from({ length: 600 }, (_, row) => (row + 1) / 1000);
  const values = [...filler, ...Array(200).fill(10), ...Array(200).fill(20)];
  expect(
    (await reportOf('bidder A { value ~ empirical("a.csv", decimal: ".") }', { 'a.csv': values.join('\n') })).bidders[0]
      .postedPrice,
  ).toBe(10);
});
