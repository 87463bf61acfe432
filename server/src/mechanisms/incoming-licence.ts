import { clamp, sum, TIE } from '../numeric/arrays';
import { ZERO } from '../numeric/convolve';
import { type Measure, UNIT_UNIFORM } from '../numeric/measure';
import { recentResults } from '../numeric/memo';
import type { Estimate, Probe, ProbedMasses, Summand } from '../numeric/summand';
import { probeSum } from '../numeric/sums';
import { fingerprint } from '../priors/make-prior';
import { type Term, termOf, valueRanking } from './incoming-terms';
import type { Kind, Market } from './market';
import type { Licence } from './mechanism';
import { cutOffError, excessTable, type ScoreTable, scoreTable } from './score-table';

/** A term as `shift + scale * x`, where the table describes x. Alike harms share one. */
interface Addend {
  readonly term: Term;
  readonly table?: ScoreTable;
  readonly shift: number;
  readonly scale: number;
  /** The lowest and the mean true harm. */
  readonly least: number;
  readonly mean: number;
  count: number;
}

function addendOf(term: Term): Addend {
  const { constant, slope, ranking } = term;
  if (!ranking) return { term, shift: constant, scale: 0, least: constant, mean: constant, count: 0 };
  const { prior, ironing, shift, scale } = ranking;
  const [least, mean] = [constant + slope * prior.lo, constant + slope * prior.mean];
  return {
    term,
    table: scoreTable(ironing),
    shift: constant + slope * shift,
    scale: slope * scale,
    least,
    mean,
    count: 0,
  };
}

const recentSums = recentResults<ProbedMasses>(320);

/** Expectations for a licence that is granted when its bidder's score covers the sum of the harms' terms. */
export function incomingLicence(market: Market, kind: Kind): Licence {
  const forWelfare = market.objective === 'welfare';
  const ranking = valueRanking(market, kind.value);
  const own = scoreTable(ranking.ironing);

  const addends: Addend[] = [];
  const byScale = new Map<number, number[]>();
  const addendIndex = kind.edges.map((edge) => {
    const addend = addendOf(termOf(market, edge));
    const alike = byScale.get(addend.mean) ?? [];
    let index = alike.find(
      (k) =>
        addends[k].table === addend.table && addends[k].shift === addend.shift && addends[k].scale === addend.scale,
    );
    if (index === undefined) byScale.set(addend.mean, [...alike, (index = addends.push(addend) - 1)]);
    addends[index].count += edge.count;
    return index;
  });

  const random = addends.filter(({ table }) => table);
  const fixed = forWelfare ? addends.filter(({ table, least }) => !table && least > 0) : [];
  const probe = (measure: Measure, scale: number): Probe => ({ measure, scale, offset: 0 });
  // Below its lowest harm a bidder would block any value, which an even density from zero up accounts for.
  const ramp = ({ least, shift }: Addend): Probe => ({ measure: UNIT_UNIFORM, scale: -least, offset: shift });
  const summands: Summand[] = [
    {
      law: own.law,
      scale: ranking.scale,
      count: 1,
      probes: [own.law, own.real, ...(forWelfare ? [] : [own.revenue])].map((m) => probe(m, ranking.scale)),
    },
    ...random.flatMap((addend): Summand[] => {
      const { table, term, scale, count, least } = addend;
      if (!table || !term.ranking) return [];
      const paid = probe(forWelfare ? excessTable(term.ranking.ironing.prior) : table.revenue, -scale);
      return [
        {
          law: table.law,
          scale: -scale,
          count,
          probes: [probe(table.real, -scale), paid, ...(forWelfare && least > 0 ? [ramp(addend)] : [])],
        },
      ];
    }),
    ...(fixed.length > 0 ? [{ law: ZERO, scale: 1, count: 1, probes: fixed.map(ramp) }] : []),
  ];
  const z = sum(addends, ({ shift, count }) => count * shift) - ranking.shift;
  const size = kind.value.mean + sum(addends, ({ mean, term, count }) => count * (mean + Math.abs(term.constant)));
  const numbers = [+forWelfare, own.id, ranking.scale, z, size];
  for (const { table, shift, scale, count } of addends) numbers.push(table?.id ?? -1, shift, scale, count);
  const masses = recentSums(fingerprint(Float64Array.from(numbers)), () => probeSum(summands, z, size));

  const leastHarm = sum(
    addends,
    ({ term, count }) => count * (term.constant + (term.ranking ? term.slope * term.ranking.lowestScore : 0)),
  );
  const neverServed = ranking.highestScore <= leastHarm + TIE * size && masses[0][0].value < 1e-9;
  const served = (estimate: Estimate): Estimate => (neverServed ? { value: 0, error: 0 } : estimate);
  const chance = served({ value: clamp(masses[0][0].value, 0, 1), error: masses[0][0].error + 1e-14 });
  const money = (base: number, ...parts: [number, Estimate][]): Estimate => ({
    value: Math.max(0, base + sum(parts, ([weight, { value }]) => weight * value)),
    error: sum(parts, ([weight, { value, error }]) => Math.abs(weight) * (error + 1e-14 * Math.abs(value))),
  });

  const widened = ({ value, error }: Estimate, by: number): Estimate => ({ value, error: error + by });

  let [randomSeen, fixedSeen, ownDoubt] = [0, 0, 0];
  const harms = addends.map(({ table, shift, scale, least, count }) => {
    if (!table) {
      const borne = money(0, [shift, chance]);
      if (!forWelfare) return { borne, payment: money(shift, [-shift, chance]) };
      return {
        borne,
        payment: least > 0 ? money(0, [least, masses[masses.length - 1][fixedSeen++]], [-least, chance]) : borne,
      };
    }
    ownDoubt += count * cutOffError(own, table, scale / ranking.scale);
    const doubt = cutOffError(table, own, ranking.scale / scale);
    const [real, paid, belowLeast] = masses[++randomSeen].map((mass) => widened(mass, doubt));
    const borne = money(0, [shift, chance], [scale, served(real)]);
    // Corollary 4.3: blocking sells for the lowest harm in all, less what the served cases would have brought.
    if (!forWelfare) return { borne, payment: money(least, [-shift, chance], [-scale, served(paid)]) };
    // Equation 5: with D the value less the other harms, E[D; 0 ≤ D < η] = ∫ P(D ≥ s) P(η > s) ds − E[η; served].
    return { borne, payment: money(0, [scale, paid], [least, belowLeast ?? chance], [-1, borne]) };
  });

  const [, real, revenue] = masses[0].map((mass) => widened(mass, ownDoubt));
  return {
    chance,
    neverServed,
    value: money(0, [ranking.shift, chance], [ranking.scale, served(real)]),
    payment: forWelfare
      ? money(0, ...harms.map(({ borne }, index): [number, Estimate] => [addends[index].count, borne]))
      : money(0, [ranking.shift, chance], [ranking.scale, served(revenue)]),
    harms: addendIndex.map((index) => harms[index]),
  };
}
