// An independent method: each prior becomes many small atoms, a plain monotone chain finds the hull, and every
// expectation is a sum. It shares only the priors' quantile functions with the product.

/** Atoms that thin out in both tails, each at the middle quantile of its slice. */
export function discretise(prior, count) {
  const level = (step) => {
    const u = step / count;
    return u ** 3 / (u ** 3 + (1 - u) ** 3);
  };
  // Slices end where an atom or a gap begins, so that neither is smeared.
  const breaks = [...prior.atoms.at, ...prior.stretches().map(({ lo }) => lo)].flatMap((x) => [
    prior.below(x),
    1 - prior.above(x),
  ]);
  const levels = [...Array.from({ length: count + 1 }, (_, step) => level(step)), ...breaks].sort((a, b) => a - b);
  const atoms = [];
  for (let step = 1; step < levels.length; step++) {
    const mass = levels[step] - levels[step - 1];
    if (mass < 1e-13) continue;
    const x = prior.quantile(levels[step - 1] + mass / 2);
    if (atoms.length > 0 && x <= atoms.at(-1).x) atoms.at(-1).mass += mass;
    else atoms.push({ x, mass });
  }
  return atoms;
}

/** Adds each atom's raw and ironed slope of the revenue curve. */
export function withVirtualValues(atoms) {
  let above = 0;
  const sloped = [];
  for (let index = atoms.length - 1; index >= 0; index--) {
    const { x, mass } = atoms[index];
    sloped.push({ ...atoms[index], raw: x - (((atoms[index + 1]?.x ?? x) - x) * above) / mass });
    above += mass;
  }
  sloped.reverse();
  const pools = [];
  sloped.forEach(({ raw, mass }, index) => {
    let pool = { score: raw, mass, end: index };
    while (pools.length > 0 && pools.at(-1).score > pool.score) {
      const last = pools.pop();
      pool = {
        score: (last.score * last.mass + pool.score * pool.mass) / (last.mass + pool.mass),
        mass: last.mass + pool.mass,
        end: index,
      };
    }
    pools.push(pool);
  });
  let pool = 0;
  return sloped.map((atom, index) => ({ ...atom, score: pools[index > pools[pool].end ? ++pool : pool].score }));
}

const negated = (atoms) => atoms.map(({ x, mass }) => ({ x: -x, mass })).reverse();

/** One licence against one harm, under `threshold`, `published` or `welfare`. */
export function incomingLicence(valueAtoms, harmAtoms, rule) {
  const plain = (atoms) => atoms.map((atom) => ({ ...atom, score: atom.x }));
  const values = rule === 'welfare' ? plain(valueAtoms) : withVirtualValues(valueAtoms);
  let harms = rule === 'welfare' ? plain(harmAtoms) : withVirtualValues(harmAtoms);
  if (rule === 'published') {
    const costs = withVirtualValues(negated(harmAtoms)).reverse();
    harms = harms.map((atom, index) => ({ ...atom, score: -costs[index].score }));
  }
  const totals = { chance: 0, welfare: 0, licence: 0, blocking: 0 };
  const beaten = { mass: 0, harm: 0, raw: 0, count: 0 };
  for (const { x, mass, score, raw } of values) {
    for (; beaten.count < harms.length && harms[beaten.count].score <= score + 1e-13; beaten.count++) {
      const harm = harms[beaten.count];
      beaten.mass += harm.mass;
      beaten.harm += harm.mass * harm.x;
    }
    const blocked = Math.max(0, 1 - beaten.mass);
    totals.chance += mass * beaten.mass;
    totals.welfare += mass * (x * beaten.mass - beaten.harm);
    totals.licence += mass * (rule === 'welfare' ? beaten.harm : raw * beaten.mass);
    totals.blocking += mass * blocked * (rule === 'welfare' ? x : (harms[beaten.count]?.x ?? 0));
  }
  return totals;
}

/** The most that one price gains, by trying each. */
export function bestGain(atoms, harm, objective) {
  let [mass, value, harmed, best] = [0, 0, 0, 0];
  for (const atom of atoms.toReversed()) {
    mass += atom.mass;
    value += atom.mass * atom.x;
    harmed += atom.mass * harm(atom.x);
    best = Math.max(best, (objective === 'revenue' ? atom.x * mass : value) - harmed);
  }
  return best;
}
