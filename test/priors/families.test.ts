import { describe, expect, test } from 'vitest';
import { HARD_PRIORS } from '../support/hard-priors';
import { expectClose, priorOf } from '../support/spec';

const { exp, log, sqrt, PI, asin } = Math;
/** The standard normal's mass below 1 and below 2, from tables. */
const [PHI_1, PHI_2] = [0.8413447460685429, 0.9772498680518208];
const bell = (z) => exp((-z * z) / 2) / sqrt(2 * PI);

// The prior, its mean, a point, and the mass below and the density at that point.
const CLOSED_FORMS = [
  ['uniform(2, 6)', 4, 3, 1 / 4, 1 / 4],
  ['triangular(1, 2, 5)', 8 / 3, 1.5, 1 / 16, 1 / 4],
  ['triangular(1, 2, 5)', 8 / 3, 4, 11 / 12, 1 / 6],
  ['triangular(0, 0, 2)', 2 / 3, 1, 3 / 4, 1 / 2],
  ['triangular(0, 2, 2)', 4 / 3, 1, 1 / 4, 1 / 2],
  ['beta(2, 3)', 2 / 5, 0.5, 11 / 16, 3 / 2],
  ['beta(0.5, 0.5)', 1 / 2, 0.1, (2 / PI) * asin(sqrt(0.1)), 1 / (PI * 0.3)],
  ['exponential(mean: 4)', 4, 2, 1 - exp(-0.5), exp(-0.5) / 4],
  ['exponential(rate: 4)', 1 / 4, 0.5, 1 - exp(-2), 4 * exp(-2)],
  ['normal(mean: 3, sd: 2)', 3, 5, PHI_1, bell(1) / 2],
  ['lognormal(mu: 1, sigma: 0.5)', exp(1.125), exp(2), PHI_2, bell(2) / (0.5 * exp(2))],
  ['gamma(shape: 2, scale: 3)', 6, 3, 1 - 2 / exp(1), 1 / (3 * exp(1))],
  ['gamma(shape: 0.5, rate: 2)', 1 / 4, 0.25, 2 * PHI_1 - 1, 4 * bell(1)],
  ['weibull(shape: 2, scale: 3)', 1.5 * sqrt(PI), 3, 1 - exp(-1), 2 / (3 * exp(1))],
  ['pareto(scale: 2, shape: 3)', 3, 4, 7 / 8, 3 / 32],
  ['truncate(normal(mean: 0, sd: 1), 0)', sqrt(2 / PI), 1, 2 * PHI_1 - 1, 2 * bell(1)],
  ['truncate(exponential(mean: 1), 400)', 401, 401, 1 - exp(-1), exp(-1)],
  ['truncate(pareto(scale: 1, shape: 1), 1, 4)', (4 / 3) * log(4), 2, 2 / 3, 1 / 3],
  ['truncate(mixture(1: 1, 1: uniform(0, 4)), 1, 3)', 4 / 3, 2, 5 / 6, 1 / 6],
  ['histogram(edges: [0, 1, 3], weights: [2, 1])', 1, 2, 5 / 6, 1 / 6],
  ['density(1 + x^2, 0, 3)', 33 / 16, 1, 1 / 9, 1 / 6],
  ['density(1 / sqrt(x), 0, 4)', 4 / 3, 1, 1 / 2, 1 / 4],
  ['mixture(3: uniform(0, 3), 1: uniform(3, 8))', 2.5, 4, 0.8, 0.05],
  ['2 + 3 * exponential(mean: 1)', 5, 5, 1 - exp(-1), exp(-1) / 3],
  ['20 - 10 * beta(2, 1)', 40 / 3, 12, 0.36, 0.16],
  ['uniform(0, 8) / 4 - -1', 2, 1.5, 1 / 4, 1 / 2],
];

test.each(CLOSED_FORMS)('%s has its closed forms', (text, mean, x, below, density) => {
  const prior = priorOf(text);
  expectClose(prior.mean, mean, 1e-10);
  expectClose(prior.below(x), below, 1e-10);
  expectClose(prior.above(x), 1 - below, 1e-10);
  expectClose(prior.density(x), density, 1e-10);
  expectClose(prior.quantile(below), x, 1e-9);
});

test('the three spellings of a lognormal mean what they say', () => {
  const byQuantiles = priorOf('lognormal(p5: 20, p95: 90)');
  expectClose(byQuantiles.below(20), 0.05, 1e-12);
  expectClose(byQuantiles.above(90), 0.05, 1e-12);
  // With sd / mean = 3/4 the median is mean / (5/4).
  const byMoments = priorOf('lognormal(mean: 10, sd: 7.5)');
  expectClose(byMoments.mean, 10, 1e-12);
  expectClose(byMoments.quantile(0.5), 8, 1e-12);
});

test('point masses are normalised, merged and counted on the right side', () => {
  const prior = priorOf('discrete(3: 2, 0.1 + 0.2: 1, 0.3: 1, 7: 0)');
  expect([prior.atoms.at.length, prior.hi]).toEqual([2, 3]);
  expect([prior.below(3), prior.massAt(3), prior.above(3)]).toEqual([0.5, 0.5, 0]);
  expect([prior.quantile(0.49), prior.quantile(0.5)]).toEqual([0.3, 3]);
  expectClose(prior.mean, 1.65, 1e-15);
});

test('truncating keeps a point mass that arithmetic put a bit outside the range', () => {
  expectClose(priorOf('truncate(0.1 * discrete(1: 1, 3: 1, 5: 1), 0, 0.3)').mean, 0.2, 1e-15);
  expectClose(priorOf('truncate(discrete(0.1: 1, 0.3: 1, 0.5: 1), 0.1 + 0.2)').mean, 0.4, 1e-15);
});

test('truncating drops what only rounding leaves of a part', () => {
  expectClose(priorOf('truncate(mixture(1: uniform(0, 0.1 + 0.2), 1: uniform(1, 2)), 0.3)').mean, 1.5, 1e-15);
});

test('far tails keep their digits', () => {
  expectClose(priorOf('exponential(mean: 1)').above(200), exp(-200), 1e-12);
  expectClose(priorOf('gamma(shape: 2, scale: 1)').above(200), 201 * exp(-200), 1e-12);
  expectClose(priorOf('normal(mean: 0, sd: 1)').above(10), 7.619853024160527e-24, 1e-12);
});

describe.each(HARD_PRIORS)('%s', (text) => {
  test('has quantiles that invert its distribution', () => {
    const prior = priorOf(text);
    for (const p of [0.001, 0.1, 0.37, 0.5, 0.83, 0.999]) {
      const x = prior.quantile(p);
      expect(prior.below(x)).toBeLessThanOrEqual(p + 1e-9);
      expect(1 - prior.above(x)).toBeGreaterThanOrEqual(p - 1e-9);
      expectClose(prior.below(x) + prior.massAt(x) + prior.above(x), 1, 1e-12);
    }
  });

  test('has partial means that match its survival function', () => {
    // E[V; a < V ≤ b] = a·S(a) − b·S(b) + ∫ S, and a monotone S puts the integral between two sums.
    const prior = priorOf(text);
    const [a, b, steps] = [prior.quantile(0.2), prior.quantile(0.95), 2000];
    let lower = a * prior.above(a) - b * prior.above(b);
    for (let step = 1; step <= steps; step++) lower += ((b - a) / steps) * prior.above(a + ((b - a) * step) / steps);
    const between = prior.meanAbove(a) - prior.meanAbove(b);
    expect(between).toBeGreaterThanOrEqual(lower - 1e-10);
    expect(between).toBeLessThanOrEqual(lower + (b - a) / steps + 1e-10);
  });
});
