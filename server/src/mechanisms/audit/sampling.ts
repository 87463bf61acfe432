import { sum } from '../../numeric/arrays';
import { checkpoint } from '../../numeric/checkpoint';
import type { Random } from '../../numeric/random';
import type { Estimate } from '../../numeric/summand';
import type { Prior } from '../../priors/prior';
import { type Edge, harmFrom, type Kind, type Market, meanHarm, ownerValue } from '../market';
import { type Deal, type Profile, utility, type World } from './world';

/** Independent Latin hypercubes. Their spread is the sampling error. */
export const REPLICATES = 16;
/** With 15 degrees of freedom, chance alone goes past this many standard errors once in 40,000 times. */
export const SIGMAS = 6;
/** An event with this many expected draws is missed once in 20,000 times. */
const UNSEEN = 10;

/** The mean of some replicates, with its standard error. */
export function meanOf(replicates: readonly number[]): Estimate {
  const value = sum(replicates, (x) => x) / replicates.length;
  const spread = sum(replicates, (x) => (x - value) ** 2) / (replicates.length - 1);
  return { value, error: Math.sqrt(spread / replicates.length) };
}

/** The deal that a report gets on average over the others' types. */
export function meanDeal(
  world: World,
  bidder: number,
  numbers: readonly number[] | 'absent',
  profiles: readonly Profile[],
): Deal {
  checkpoint();
  const mean = new Float64Array(world.axes[bidder].length + 1);
  for (const profile of profiles) world.deal(bidder, numbers, profile).forEach((part, index) => (mean[index] += part));
  return mean.map((total) => total / profiles.length);
}

export function replicates(world: World, rows: number, random: Random): Profile[][] {
  return Array.from({ length: REPLICATES }, () => {
    checkpoint();
    return world.draw(rows, random);
  });
}

/** What a type expects from one move over another, and the least amount that these samples can tell from nothing. */
export function advantage(
  world: World,
  bidder: number,
  type: readonly number[],
  move: readonly number[] | 'absent',
  samples: readonly Profile[][],
): { amount: number; resolution: number } {
  const worth = (report: typeof move, profiles: Profile[]): number =>
    utility(type, meanDeal(world, bidder, report, profiles));
  const { value, error } = meanOf(samples.map((profiles) => worth(move, profiles) - worth(type, profiles)));
  // A lie meets the same rivals as the truth does. Staying away changes who is served, and so which harms are met.
  const unseen = move === 'absent' ? unseenHarm(world.truth, bidder, samples.length * samples[0].length) : 0;
  return { amount: value, resolution: SIGMAS * error + unseen + 1e-9 * sum(type, (x) => x) };
}

/** The most of E[X] that can sit in events too rare for so many draws to meet. */
function unseenMean(prior: Prior, draws: number): number {
  const share = Math.min(1, UNSEEN / draws);
  const edge = prior.quantile(1 - share);
  return prior.meanAbove(edge) + edge * Math.max(0, share - prior.above(edge));
}

function unseenAlong(market: Market, kind: Kind, edge: Edge, draws: number): number {
  const [{ harm }, owner] = [edge, ownerValue(market, kind, edge)];
  const share = Math.min(1, UNSEEN / draws);
  if (harm.form === 'prior')
    return market.scenario === 'incoming' ? unseenMean(harm.prior, draws) : share * harm.prior.mean;
  if (harm.form === 'linear') return share * Math.abs(harm.constant) + Math.abs(harm.slope) * unseenMean(owner, draws);
  // A curve may be large at either end of the values.
  const whole = meanHarm(harm, owner);
  const [low, high] = [owner.quantile(share), owner.quantile(1 - share)];
  const top = harmFrom(harm, owner, high) * Math.min(1, share / (owner.atLeast(high) || 1));
  return share * whole + top + Math.max(0, whole - harmFrom(harm, owner, low));
}

function unseenHarm(market: Market, bidder: number, draws: number): number {
  return sum(market.kinds, (kind) => {
    const edge = kind.edges.find(({ target }) => target === market.kindOf[bidder]);
    return edge ? kind.members.length * unseenAlong(market, kind, edge, draws * kind.members.length) : 0;
  });
}

/** How much of the revenue or the welfare a sample may miss altogether, with no sign of it in its spread. */
export function unseenTotal(market: Market, profiles: number): number {
  return sum(market.kinds, (kind) => {
    const draws = profiles * kind.members.length;
    const harms = sum(kind.edges, (edge) => edge.count * unseenAlong(market, kind, edge, draws));
    return kind.members.length * (unseenMean(kind.value, draws) + harms);
  });
}
