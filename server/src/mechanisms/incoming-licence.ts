import { clamp, TIE } from '../numeric/arrays';
import { ZERO } from '../numeric/convolve';
import { type Measure, UNIT_UNIFORM } from '../numeric/measure';
import { recentResults } from '../numeric/memo';
import type { Estimate, Probe, ProbedMasses, Summand } from '../numeric/summand';
import { probeSum } from '../numeric/sums';
import { fingerprint } from '../priors/make-prior';
import { type Addend, type Addends, addendsOf } from './addends';
import { valueRanking } from './incoming-terms';
import type { Ranking } from './ironing/ranking';
import type { Kind, Market } from './market';
import type { Licence } from './mechanism';
import { cutOffError, excessTable } from './score-table';

const NOTHING: Estimate = { value: 0, error: 0 };
const recentSums = recentResults<ProbedMasses>(320);

/** Expectations for a licence that is granted when its bidder's score covers the sum of the harms' terms. */
export function incomingLicence(market: Market, kind: Kind): Licence {
  const forWelfare = market.objective === 'welfare';
  const ranking = valueRanking(market, kind.value);
  const scores = addendsOf(market, kind, ranking);
  const { own, addends, places } = scores;

  let [z, size, leastHarm] = [-ranking.shift, kind.value.mean, 0];
  const key = new Float64Array(5 + 4 * addends.length);
  addends.forEach(({ term, table, shift, scale, mean, count }, place) => {
    z += count * shift;
    size += count * (mean + Math.abs(term.constant));
    leastHarm += count * (term.constant + (term.ranking ? term.slope * term.ranking.lowestScore : 0));
    key[4 * place] = table?.id ?? -1;
    key[4 * place + 1] = shift;
    key[4 * place + 2] = scale;
    key[4 * place + 3] = count;
  });
  key.set([+forWelfare, own.id, ranking.scale, z, size], 4 * addends.length);
  const masses = recentSums(fingerprint(key), () => probeSum(summandsOf(scores, ranking, forWelfare), z, size));

  const [ownChance, ownReal, ownRevenue] = masses[0];
  const neverServed = ranking.highestScore <= leastHarm + TIE * size && ownChance.value < 1e-9;
  const chance = neverServed ? NOTHING : { value: clamp(ownChance.value, 0, 1), error: ownChance.error + 1e-14 };
  const served = (mass: Estimate, doubt: number): Estimate => (neverServed ? NOTHING : widened(mass, doubt));

  let [randomSeen, fixedSeen, ownDoubt] = [0, 0, 0];
  const harms = addends.map(({ table, shift, scale, least, count }) => {
    if (!table) {
      const borne = money(0, shift, chance);
      if (!forWelfare) return { borne, payment: money(shift, -shift, chance) };
      const payment = least > 0 ? money(0, least, masses[masses.length - 1][fixedSeen++], -least, chance) : borne;
      return { borne, payment };
    }
    ownDoubt += count * cutOffError(own, table, scale / ranking.scale);
    const doubt = cutOffError(table, own, ranking.scale / scale);
    const { 0: real, 1: paid, 2: belowLeast = chance } = masses[++randomSeen];
    const borne = money(0, shift, chance, scale, served(real, doubt));
    // Corollary 4.3: blocking sells for the lowest harm in all, less what the served cases would have brought.
    if (!forWelfare) return { borne, payment: money(least, -shift, chance, -scale, served(paid, doubt)) };
    // Equation 5: with D the value less the other harms, E[D; 0 ≤ D < η] = ∫ P(D ≥ s) P(η > s) ds − E[η; served].
    const reached = money(0, scale, widened(paid, doubt), least, widened(belowLeast, doubt));
    return { borne, payment: money(0, 1, reached, -1, borne) };
  });

  return {
    chance,
    neverServed,
    value: money(0, ranking.shift, chance, ranking.scale, served(ownReal, ownDoubt)),
    payment: forWelfare
      ? harms.reduce((total, { borne }, place) => money(0, 1, total, addends[place].count, borne), NOTHING)
      : money(0, ranking.shift, chance, ranking.scale, served(ownRevenue, ownDoubt)),
    harms: places.map((place) => harms[place]),
  };
}

/** The bidder's own score, then each random harm, then one summand that holds the probes of all the known harms. */
function summandsOf({ own, addends }: Addends, ranking: Ranking, forWelfare: boolean): Summand[] {
  const probe = (measure: Measure, scale: number): Probe => ({ measure, scale, offset: 0 });
  // Below its lowest harm a bidder would block any value, which an even density from zero up accounts for.
  const ramp = ({ least, shift }: Addend): Probe => ({ measure: UNIT_UNIFORM, scale: -least, offset: shift });
  const measures = [own.law, own.real, ...(forWelfare ? [] : [own.revenue])];
  const summands: Summand[] = [
    { law: own.law, scale: ranking.scale, count: 1, probes: measures.map((measure) => probe(measure, ranking.scale)) },
  ];
  const ofKnown: Probe[] = [];
  for (const addend of addends) {
    const { table, term, scale, count, least } = addend;
    const ramped = forWelfare && least > 0;
    if (table && term.ranking) {
      const paid = forWelfare ? excessTable(term.ranking.ironing.prior) : table.revenue;
      const probes = [probe(table.real, -scale), probe(paid, -scale)];
      summands.push({ law: table.law, scale: -scale, count, probes: ramped ? [...probes, ramp(addend)] : probes });
    } else if (ramped) ofKnown.push(ramp(addend));
  }
  return ofKnown.length > 0 ? [...summands, { law: ZERO, scale: 1, count: 1, probes: ofKnown }] : summands;
}

/** `base + weight * one + otherWeight * other`, which cannot be negative. */
function money(base: number, weight: number, one: Estimate, otherWeight = 0, other = NOTHING): Estimate {
  return {
    value: Math.max(0, base + (weight * one.value + otherWeight * other.value)),
    error:
      Math.abs(weight) * (one.error + 1e-14 * Math.abs(one.value)) +
      Math.abs(otherWeight) * (other.error + 1e-14 * Math.abs(other.value)),
  };
}

function widened({ value, error }: Estimate, by: number): Estimate {
  return { value, error: error + by };
}
