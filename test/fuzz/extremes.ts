// Numbers, formulas and priors as text, with extreme arguments mixed in.
const USUAL = ['0.1', '0.3', '0.1 + 0.2', '0.5', '1', '1', '2', '3', '7'];
const EXTREME = '0 0 -1 1e-300 1e-90 1e-17 1e-9 1e-4 0.02 0.05 1+1e-15 1+1e-9 1.01 40 700 1e5 1e9 1e17 1e90 1e300';

export function numberOf({ pick, random }) {
  return pick(random() < 0.35 ? EXTREME.split(' ') : USUAL);
}

export function formulaOf(dice, x) {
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

export function priorOf(dice, depth = 0) {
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
