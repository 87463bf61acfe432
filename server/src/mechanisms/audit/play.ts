import { clamp, sum } from '../../numeric/arrays';
import { checkpoint } from '../../numeric/checkpoint';
import { lazy, remembered } from '../../numeric/memo';
import type { Random } from '../../numeric/random';
import type { Estimate } from '../../numeric/summand';
import { meanDeal, meanOf, REPLICATES, replicates, SIGMAS } from './sampling';
import { type Deal, isReportable, type Profile, utility, type World } from './world';

export interface Played {
  readonly rounds: number;
  readonly revenue: Estimate;
  readonly welfare: Estimate;
  /** The share of rounds in which someone stayed away. */
  readonly absences: number;
}

/** Runs the auction on drawn types. `interim` says whether a bidder must decide to come before it sees the others' bids. */
export function play(world: World, runs: number, interim: boolean, random: Random): Played {
  const rows = clamp(Math.round(runs / REPLICATES), 8, 8192);
  const staysAway = interim ? interimChoice(world, runs, random) : exPostChoice(world);
  let absences = 0;
  const totals = Array.from({ length: REPLICATES }, (_, replicate) => {
    let [revenue, welfare] = [0, 0];
    for (const [row, profile] of world.draw(rows, random).entries()) {
      if (row % 64 === 0) checkpoint((replicate + row / rows) / REPLICATES);
      const absent =
        world.truth === world.design
          ? undefined
          : new Set(unplanned(world, profile).filter((bidder) => staysAway(bidder, profile)));
      if (absent?.size) absences++;
      const outcome = world.run(profile, absent);
      for (let bidder = 0; bidder < world.size; bidder++)
        revenue += outcome.forLicence[bidder] + outcome.forBlocking[bidder];
      welfare += world.welfare(outcome, profile);
    }
    return { revenue: revenue / rows, welfare: welfare / rows };
  });
  return {
    rounds: rows * REPLICATES,
    revenue: meanOf(totals.map(({ revenue }) => revenue)),
    welfare: meanOf(totals.map(({ welfare }) => welfare)),
    absences: absences / (rows * REPLICATES),
  };
}

/**
 * Bidders whose type the design did not foresee. The nearest report in range is their best one, since each licence
 * is monotone in each number, but it may be worse than staying away.
 */
function unplanned({ axes }: World, profile: Profile): number[] {
  return [...axes.keys()].filter((bidder) => axes[bidder].some((axis) => !isReportable(axis, profile[axis.slot])));
}

type Choice = (bidder: number, profile: Profile) => boolean;

function exPostChoice(world: World): Choice {
  return (bidder, profile) => {
    const type = world.axes[bidder].map(({ slot }) => profile[slot]);
    const [inside, away] = [type, 'absent' as const].map((move) => utility(type, world.deal(bidder, move, profile)));
    return away - inside > 1e-9 * (Math.abs(away) + sum(type, (x) => x));
  };
}

function interimChoice(world: World, runs: number, random: Random): Choice {
  const samples = lazy(() => replicates(world, clamp(Math.round(runs / (16 * REPLICATES)), 4, 256), random));
  const deals = new Map<string, Deal[]>();
  return (bidder, profile) => {
    const axes = world.axes[bidder];
    const type = axes.map(({ slot }) => profile[slot]);
    const report = axes.map(({ asked, open }, axis) =>
      !asked ? 0 : open ? type[axis] : clamp(type[axis], asked.lo, asked.hi),
    );
    const [inside, away] = [report, 'absent' as const].map((move) =>
      remembered(deals, `${world.design.kindOf[bidder]} ${world.truth.kindOf[bidder]} ${move}`, () =>
        samples().map((profiles) => meanDeal(world, bidder, move, profiles)),
      ),
    );
    const { value, error } = meanOf(away.map((deal, index) => utility(type, deal) - utility(type, inside[index])));
    return value > SIGMAS * error + 1e-6 * sum(type, (x) => x);
  };
}
