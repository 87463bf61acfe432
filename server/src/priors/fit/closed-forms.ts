import { type Estimator, written, writtenEnd } from './estimate';
import { average } from './tally';

export const fitUniform: Estimator = (data) => ({
  text: `uniform(${writtenEnd(data, data.lo, -1)}, ${writtenEnd(data, data.hi, 1)})`,
  parameters: 2,
  meanLogDensity: -Math.log(data.hi - data.lo),
});

export const fitExponential: Estimator = (data) => ({
  text: `exponential(mean: ${written(data, data.mean)})`,
  parameters: 1,
  meanLogDensity: -Math.log(data.mean) - 1,
});

export const fitLognormal: Estimator = (data) => {
  const mu = Math.log(data.mean) + data.meanLog;
  const variance = average(data, (index) => (data.logs[index] - data.meanLog) ** 2);
  // Only the decimals of a logarithm are significant digits of the price.
  const wholeDigits = Math.ceil(Math.log10(Math.max(1, Math.abs(mu))));
  return {
    text: `lognormal(mu: ${written(data, mu, wholeDigits)}, sigma: ${written(data, Math.sqrt(variance))})`,
    parameters: 2,
    meanLogDensity: -mu - (Math.log(2 * Math.PI * variance) + 1) / 2,
  };
};

export const fitPareto: Estimator = (data) => {
  const shape = 1 / (data.meanLog - data.logs[0]);
  if (shape <= 1) return 'Its likeliest shape is at most 1, where the mean is infinite and no price is best.';
  return {
    text: `pareto(scale: ${writtenEnd(data, data.lo, -1)}, shape: ${written(data, shape)})`,
    parameters: 2,
    meanLogDensity: Math.log(shape / data.lo) - 1 - 1 / shape,
  };
};
