import { fitBeta } from './beta';
import { fitExponential, fitLognormal, fitPareto, fitUniform } from './closed-forms';
import type { Estimator } from './estimate';
import { fitGamma, fitNormal, fitWeibull } from './one-equation';
import { fitTriangular } from './triangular';

/** Each needs at least two distinct numbers. */
export const ESTIMATORS: Readonly<Record<string, Estimator>> = {
  uniform: fitUniform,
  triangular: fitTriangular,
  beta: fitBeta,
  exponential: fitExponential,
  normal: fitNormal,
  lognormal: fitLognormal,
  gamma: fitGamma,
  weibull: fitWeibull,
  pareto: fitPareto,
};
