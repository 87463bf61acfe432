import { spaced, sum } from '../numeric/arrays';
import { checkpoint } from '../numeric/checkpoint';
import type { Estimate } from '../numeric/summand';
import { affine } from '../priors/combine';
import { known } from '../priors/make-prior';
import type { Prior } from '../priors/prior';
import {
  type Harm,
  harmAt,
  harmFrom,
  isRandom,
  type Kind,
  knownHarm,
  type Market,
  meanHarm,
  ownerValue,
  priorAt,
} from './market';
import { bestPrice, harmDone } from './outgoing';
import { solve, solveLicence } from './solve';

/** The seller who posts each bidder its monopoly price, as if no one harmed anyone. */
export function ignoringExternalities(market: Market): { revenue: number; welfare: number } {
  let [revenue, welfare] = [0, 0];
  for (const kind of market.kinds) {
    const { value, members, edges } = kind;
    const price = bestPrice(value, 'revenue', harmDone([]));
    if (price === Infinity) continue;
    const chance = value.atLeast(price);
    const harms = sum(edges, (edge) => {
      const { harm, count } = edge;
      return (
        count *
        (market.scenario === 'outgoing'
          ? harmFrom(harm, value, price)
          : chance * meanHarm(harm, ownerValue(market, kind, edge)))
      );
    });
    revenue += members.length * price * chance;
    welfare += members.length * (value.meanFrom(price) - harms);
  }
  return { revenue, welfare };
}

/** The welfare of a planner who sees every value and harm: the benchmark of Proposition 3.2. */
export function fullInformationWelfare(market: Market): Estimate {
  const informed: Market = { ...market, scenario: 'incoming', objective: 'welfare' };
  if (market.scenario === 'incoming') return solve(informed).welfare;
  const total = { value: 0, error: 0 };
  market.kinds.forEach((kind, index) => {
    checkpoint(index / market.kinds.length);
    const { value, error } = outgoingSurplus(informed, kind);
    total.value += kind.members.length * value;
    total.error += kind.members.length * error;
  });
  return total;
}

/** E[max(0, v − harms)] for a kind whose harms are tied to its own value or to nothing. */
function outgoingSurplus(informed: Market, kind: Kind): Estimate {
  const { value, edges } = kind;
  const surplus = (licence: Kind): Estimate => {
    const { value: enjoyed, harms } = solveLicence(informed, licence);
    const borne = (part: keyof Estimate): number =>
      sum(harms.entries(), ([edge, harm]) => licence.edges[edge].count * harm.borne[part]);
    return { value: Math.max(0, enjoyed.value - borne('value')), error: enjoyed.error + borne('error') };
  };
  const { slope, curves } = harmDone(edges);
  if (curves.length === 0 && slope < 1) {
    const untied = edges.map((edge) =>
      edge.harm.form === 'linear' ? { ...edge, harm: knownHarm(edge.harm.constant) } : edge,
    );
    return surplus({ ...kind, value: affine(value, 0, 1 - slope), edges: untied });
  }
  const given = (harm: Harm, v: number): Harm => {
    const prior = priorAt(harm, v);
    return prior && !prior.isKnown ? { form: 'prior', prior } : knownHarm(harmAt(harm, v));
  };
  const at = (v: number): number => {
    checkpoint();
    const harms = edges.map((edge) => ({ ...edge, harm: given(edge.harm, v) }));
    return harms.some(({ harm }) => harm.form === 'prior')
      ? surplus({ ...kind, value: known(v), edges: harms }).value
      : Math.max(0, v - harmDone(harms).constant);
  };
  const random = edges.some(({ harm }) => isRandom(harm));
  const [coarse, fine] = (random ? [97, 256] : [1500, 4000]).map((count) =>
    sum(slices(value, count), ({ mass, mean }) => mass * at(mean)),
  );
  return { value: fine, error: Math.abs(fine - coarse) + 1e-6 * fine };
}

/** A prior cut into slices that narrow toward its tails, each standing at its own mean. */
function slices(prior: Prior, count: number): { mass: number; mean: number }[] {
  const { at, mass } = prior.atoms;
  if (prior.parts.length === 0 && at.length <= 4 * count)
    return [...at].map((mean, index) => ({ mean, mass: mass[index] }));
  const levels = spaced(0, 1, count + 1).map((t) => t ** 2 / (t ** 2 + (1 - t) ** 2));
  const edges = levels.map((p) => prior.quantile(p));
  const beyond = edges.map((x, index) =>
    index === count ? 0 : prior.meanAbove(x) + x * (1 - levels[index] - prior.above(x)),
  );
  return levels.slice(1).map((to, index) => {
    const share = to - levels[index];
    const mean = (beyond[index] - beyond[index + 1]) / share;
    return { mass: share, mean: Math.min(edges[index + 1], Math.max(edges[index], mean)) };
  });
}
