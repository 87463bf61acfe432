import { effectiveMethod, hasRandomHarms, type Market } from '../mechanisms/market';
import type { MechanismSummary } from './shared/report';
import type { Solved } from './solved';

export const THREAT_NOTE =
  'Someone stayed away, so the seller carries out its threat to serve everyone else for nothing. This never happens in equilibrium.';

const tex = String.raw;
const served = (condition: string): string => tex`x_j = \mathbf{1}\left\{${condition}\right\}`;
const SYMBOLS = 'x is 1 if bidder j is served, v is its value, and η(i←j) is the harm that this does to i.';

/** The mechanism in words and symbols, with what is guaranteed of it. */
export function describeMechanism({ model, market, grid }: Solved): MechanismSummary {
  const notes = [
    ...(grid
      ? [
          `Every figure is on a grid: each continuous prior is replaced by ${grid} equally likely points, which round it down.`,
        ]
      : []),
    ...(model.derived ? [model.derived.note] : []),
  ];
  return { ...(market.scenario === 'outgoing' ? outgoing(market) : incoming(market)), notes };
}

function outgoing(market: Market): Omit<MechanismSummary, 'notes'> {
  const tiesCouldTell = market.kinds.some(
    (kind) => kind.value.atoms.at.length > 0 && hasRandomHarms({ ...market, kinds: [kind] }),
  );
  const among = tiesCouldTell ? 'mechanisms that ignore reported harms' : 'all truthful mechanisms';
  const legend =
    'τ is the price posted to bidder j, v is its value, and h(v) is the harm that it is expected to do to all others.';
  const harmless = market.kinds.every(({ edges }) => edges.length === 0);
  if (market.objective === 'welfare') {
    return {
      theorem: 'Theorem 3.3',
      rule: 'Each bidder is offered the data at a price that covers the harm it does, and pays an entry fee for the harm that taking part spares it.',
      guarantee: `The most welfare among ${among}. No lie pays, and no one expects to lose by taking part.`,
      formula: tex`\tau_j = \operatorname*{arg\,max}_{\tau}\; \mathbb{E}\left[v_j - h_j(v_j);\ v_j \ge \tau\right]`,
      legend,
    };
  }
  return {
    theorem: 'Theorem 4.5',
    rule: harmless
      ? 'Each bidder is offered the data at a posted price.'
      : 'Each bidder is offered the data at a posted price, and pays an entry fee for the harm it is spared when rivals turn theirs down.',
    guarantee: `The most revenue among ${among}. No lie pays, and no one expects to lose by taking part.`,
    formula: tex`\tau_j = \operatorname*{arg\,max}_{\tau}\; \mathbb{E}\left[\tau - h_j(v_j);\ v_j \ge \tau\right]`,
    legend,
  };
}

function incoming(market: Market): Omit<MechanismSummary, 'notes'> {
  const truthful = 'Whatever the others bid, no lie pays and no one loses by taking part.';
  if (market.objective === 'welfare') {
    return {
      theorem: 'Theorem 3.1',
      rule: 'A bidder gets the data when its value covers the harm it does, and everyone pays the loss that their presence causes the others.',
      guarantee: `The most welfare of any allocation. ${truthful}`,
      formula: served(tex`v_j \ge \sum_{i \ne j} \eta_{i \leftarrow j}`),
      legend: SYMBOLS,
    };
  }
  const method = effectiveMethod(market);
  if (method === 'exact') {
    return {
      theorem: 'Proposition 4.1, solved as a linear program',
      rule: 'Each bidder picks from a menu of bundles, each a chance of getting the data and of rivals being refused it, at a price.',
      guarantee:
        'The most revenue among all mechanisms, lotteries included. On average over the others’ types, no lie pays and no one loses by taking part.',
      formula: tex`\max_{x,\,p}\ \sum_i \mathbb{E}\left[p_i\right] \quad \text{s.t.} \quad U_i(t, t) \ge U_i(t, t'),\ \ U_i(t, t) \ge -\sum_{j \ne i} \eta_{i \leftarrow j}`,
      legend:
        'U(t, t′) is what a bidder of type t expects from reporting t′, p is its payment, and η(i←j) is the harm that serving j does to i.',
    };
  }
  const random = hasRandomHarms(market);
  const printed = random && method === 'published';
  const best = printed
    ? 'The paper’s rule, which may earn less than `method threshold`.'
    : random
      ? 'The most revenue among rules that decide each licence on its own; `method exact` may earn more.'
      : 'The most revenue among all mechanisms.';
  return {
    theorem: printed
      ? 'Theorem 4.2 as printed, with Corollary 4.3'
      : random
        ? 'Theorem 4.2 with η − (1 − F)/f for harms, and Corollary 4.3'
        : 'Theorem 4.2, Corollary 4.3 and Proposition 4.4',
    rule: 'A bidder gets the data when selling to it brings more than its rivals would pay to keep it out; if it is refused, they pay instead.',
    guarantee: `${best} ${truthful}`,
    formula: served(
      tex`\bar\varphi_j(v_j) \ge \sum_{i \ne j} ${printed ? tex`\bar\psi` : tex`\bar\varphi`}_{i \leftarrow j}(\eta_{i \leftarrow j})`,
    ),
    legend: `${SYMBOLS} φ̄ is the ironed virtual value, v − (1 − F)/f${printed ? ', and ψ̄ is η + F/f, ironed' : ''}. A known harm counts as itself.`,
  };
}
