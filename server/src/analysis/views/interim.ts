import type { ExactMechanism } from '../../mechanisms/exact/exact';
import { type Interim, interim } from '../../mechanisms/interim';
import { sum } from '../../numeric/arrays';
import { show, showChance } from '../../numeric/digits';
import type { Series } from '../shared/chart';
import type { Illustrated } from '../shared/views';
import { valueFrame } from './bidder';
import { axisFor, axisOver, chanceAxis, pointsOf, supportWithin } from './plotting';
import { choose, type Subject } from './subject';

/** What a bidder expects at each of its values. */
export function interimView(subject: Subject, { bidder }: { bidder: string }): Illustrated {
  const { market, solution, exact } = subject.solved;
  const chosen = choose(subject.solved, bidder);
  const { value } = chosen.kind;
  const { range, marks = [] } = valueFrame(subject, chosen);
  const values = value.isKnown
    ? [value.lo]
    : supportWithin(
        value,
        range,
        marks.map(({ x }) => x),
      );
  const expected = exact
    ? values.map((at) => onMenu(exact, chosen.bidder, at))
    : interim(market, solution, chosen.index, values);
  if (value.isKnown) {
    const [{ chance, payment, gain }] = expected;
    const error = subject.report.kinds[chosen.index].error.payment + 1e-9 * payment;
    return {
      charts: [],
      notes: [
        `It is served with chance ${showChance(chance, 1e-6)}, pays ${show(payment, error)} on average, and gains ${show(gain, error)} over staying away.`,
      ],
    };
  }
  const discrete = value.parts.length === 0 && values.length <= 60;
  const line = (name: string, colour: number, part: keyof Interim): Series => ({
    name,
    colour,
    look: discrete ? 'dots' : colour === 0 ? 'line' : 'dashed',
    points: pointsOf(values, (_, at) => expected[at][part]),
  });
  const money = [
    line('payment', 0, 'payment'),
    { ...line('gain over staying away', 2, 'gain'), look: 'dashed' as const },
  ];
  const x = axisOver('value', range);
  return {
    notes: [],
    charts: [
      {
        title: 'Chance of being served',
        caption: 'On average over everyone else. It never falls, which is what makes the truth best.',
        x,
        y: chanceAxis('chance'),
        series: [line('chance', 0, 'chance')],
        marks,
      },
      {
        title: 'Payment and gain',
        caption: 'The payment includes blocking. The gain over staying away is never below zero.',
        x,
        y: axisFor('money', money),
        series: money,
        marks,
      },
    ],
  };
}

/** The average over the types with this value. Staying away brings every harm (Proposition 4.1). */
function onMenu({ spaces, menus }: ExactMechanism, bidder: number, value: number): Interim {
  const types = [...spaces[bidder].types.entries()].filter(([, { numbers }]) => numbers[0] === value);
  const mass = sum(types, ([, { chance }]) => chance);
  const mean = (of: (item: ExactMechanism['menus'][number][number], worth: readonly number[]) => number): number =>
    sum(types, ([type, { chance, worth }]) => chance * of(menus[bidder][type], worth)) / mass;
  return {
    chance: mean(({ chances }) => chances[0]),
    payment: mean(({ payment }) => payment),
    gain: mean(({ chances, payment }, worth) =>
      Math.max(0, sum(worth.entries(), ([k, amount]) => amount * (chances[k] - (k === 0 ? 0 : 1))) - payment),
    ),
  };
}
