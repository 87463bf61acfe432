import { clamp } from '../../numeric/arrays';
import { checkpoint } from '../../numeric/checkpoint';
import { type Random, shuffled } from '../../numeric/random';
import { bestLie, explore, type Lie, type Loss, type Offer, type Search, worstLoss } from './menu';
import { advantage, meanDeal, REPLICATES, replicates } from './sampling';
import type { Profile, World } from './world';

export interface Incentives {
  readonly lie?: Lie & { readonly bidder: number; readonly profile?: Profile };
  readonly loss?: Loss & { readonly bidder: number };
  /** The least loss that sampling could tell from none. Zero where nothing was sampled. */
  readonly resolution: number;
  readonly bidders: number;
  readonly reports: number;
}

const ROUNDING = 1e-9;
/** The linear program meets its constraints to about 1e-7. */
const SOLVER_ROUNDING = 1e-6;

/** Keeps the worst of what a search turns up. */
class Findings {
  lie: Incentives['lie'];
  loss: Incentives['loss'];
  resolution = 0;
  reports = 0;
  private readonly seen = new Set<number>();

  add(bidder: number, offers: readonly Offer[], lie?: Lie, loss?: Loss, profile?: Profile): void {
    this.seen.add(bidder);
    this.reports += offers.length;
    if (lie && lie.gain > (this.lie?.gain ?? 0)) this.lie = { ...lie, bidder, profile };
    if (loss && loss.amount > (this.loss?.amount ?? 0)) this.loss = { ...loss, bidder };
  }

  get bidders(): number {
    return this.seen.size;
  }
}

/** One bidder for each set of alike ones, in random order. */
export function representatives({ design, truth }: World, random: Random): number[] {
  const firsts = new Map(
    design.kindOf.map((kind, bidder) => [`${kind} ${truth.kindOf[bidder]}`, bidder] as const).reverse(),
  );
  return shuffled([...firsts.values()], random);
}

const typeIn = (world: World, bidder: number, profile: Profile): number[] =>
  world.axes[bidder].map(({ slot }) => profile[slot]);

/** Definitions 2.6 and 2.7: whatever the others bid. `runs` is about how often the rule may run. */
export function exPostIncentives(
  world: World,
  bidders: readonly number[],
  runs: number,
  random: Random,
  settings: Partial<Search> = {},
): Incentives {
  const search = { reports: clamp(runs / 8, 16, 160), halvings: runs < 2000 ? 6 : 24, ...settings };
  const menus = clamp(Math.round(runs / (search.reports + 4 * search.halvings)), 2, Math.max(120, bidders.length));
  const found = new Findings();
  world.draw(menus, random).forEach((profile, index) => {
    checkpoint(index / menus);
    const bidder = bidders[index % bidders.length];
    const axes = world.axes[bidder];
    const dealFor = (numbers: readonly number[]): Float64Array => world.deal(bidder, numbers, profile);
    const offers = explore(axes, typeIn(world, bidder, profile), dealFor, search, random);
    const loss = worstLoss(axes, offers, world.deal(bidder, 'absent', profile), ROUNDING);
    found.add(bidder, offers, bestLie(axes, offers, ROUNDING), loss, profile);
  });
  return found;
}

/** Definitions 2.8 and 2.9: on average over the others' types. What a small sample suggests, a large fresh one confirms. */
export function interimIncentives(
  world: World,
  bidders: readonly number[],
  runs: number,
  random: Random,
  settings: Partial<Search> = {},
): Incentives {
  const search = { reports: 80, halvings: 24, ...settings };
  const chosen = bidders.slice(0, Math.max(2, Math.floor(runs / 800)));
  const share = runs / chosen.length;
  const few = world.draw(clamp(Math.round(share / 400), 2, 32), random);
  const many = replicates(world, clamp(Math.round(share / (4 * REPLICATES)), 4, 4096), random);
  const found = new Findings();
  chosen.forEach((bidder, index) => {
    checkpoint(index / chosen.length);
    const axes = world.axes[bidder];
    const dealFor = (numbers: readonly number[]): Float64Array => meanDeal(world, bidder, numbers, few);
    const offers = explore(axes, typeIn(world, bidder, few[0]), dealFor, search, random);
    const lie = bestLie(axes, offers, ROUNDING);
    const loss = worstLoss(axes, offers, meanDeal(world, bidder, 'absent', few), ROUNDING);
    const gained = lie && advantage(world, bidder, lie.type, lie.report, many);
    const lost = loss && advantage(world, bidder, loss.type, 'absent', many);
    found.resolution = Math.max(found.resolution, lost?.resolution ?? 0);
    found.add(
      bidder,
      offers,
      gained && gained.amount > gained.resolution ? { ...lie, gain: gained.amount } : undefined,
      lost && lost.amount > lost.resolution ? { ...loss, amount: lost.amount } : undefined,
    );
  });
  return found;
}

/** Every profile of a world whose priors are all discrete, with its chance. */
export function allProfiles({ slots }: World): { profile: Profile; chance: number }[] {
  return slots.reduce(
    (partial, { slot, prior: { atoms } }) =>
      partial.flatMap(({ profile, chance }) =>
        [...atoms.at].map((x, index) => ({ profile: profile.with(slot, x), chance: chance * atoms.mass[index] })),
      ),
    [{ profile: new Float64Array(slots.length), chance: 1 }],
  );
}

/** Definitions 2.8 and 2.9 with no sampling: every type's every lie, averaged over every profile of the others. */
export function enumeratedIncentives(world: World): Incentives {
  const profiles = allProfiles(world);
  const found = new Findings();
  world.axes.forEach((axes, bidder) => {
    checkpoint(bidder / world.size);
    const first = typeIn(world, bidder, profiles[0].profile).join();
    const others = profiles.filter(({ profile }) => typeIn(world, bidder, profile).join() === first);
    const total = others.reduce((mass, { chance }) => mass + chance, 0);
    const mean = (numbers: readonly number[] | 'absent'): Float64Array => {
      const deal = new Float64Array(axes.length + 1);
      for (const { profile, chance } of others)
        world.deal(bidder, numbers, profile).forEach((part, index) => (deal[index] += (part * chance) / total));
      return deal;
    };
    const reports = axes.reduce<number[][]>(
      (partial, { prior, asked }) => {
        const points = [...new Set([...prior.atoms.at, ...(asked?.atoms.at ?? [])])];
        return partial.flatMap((numbers) => points.map((x) => [...numbers, x]));
      },
      [[]],
    );
    const offers = reports.map((numbers) => ({ numbers, deal: mean(numbers) }));
    const loss = worstLoss(axes, offers, mean('absent'), SOLVER_ROUNDING);
    found.add(bidder, offers, bestLie(axes, offers, SOLVER_ROUNDING), loss);
  });
  return found;
}
