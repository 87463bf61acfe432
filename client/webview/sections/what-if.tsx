import type { JSX } from 'preact';
import type { ArgsOf, BidInput, Overview, WhatIf as Replay } from '../../../server/src/analysis/shared/views';
import { counted, explain, show, totalOf } from '../../../server/src/analysis/shared/wording';
import { type Choices, usePage } from '../context';
import { Lazy, Prose, Section, Select, Slider } from '../parts';
import { Outcome } from './rounds';

export function whatIfArgs({ round, bids }: Choices, overview?: Overview): ArgsOf<'whatIf'> {
  const rounds = overview?.report.rounds ?? [];
  return {
    round: round === null ? null : ((rounds.find(({ index }) => index === round) ?? rounds.at(0))?.index ?? null),
    bids,
  };
}

export function WhatIf(overview: Overview): JSX.Element {
  const { report, counts } = overview;
  const { status, choices, choose } = usePage();
  const args = whatIfArgs(choices, overview);
  const rounds = report.rounds.map(({ index, name }) => [String(index), name] as const);
  return (
    <Section id="what-if" title="What if" lead="Nothing here changes the file until you choose “Write to file”.">
      <Params counts={counts} />
      {status.params.length > 0 && (
        <p class="expected">
          Expected revenue <b>{totalOf(report, 'revenue')}</b> · welfare <b>{totalOf(report, 'welfare')}</b>
        </p>
      )}
      <header>
        <h3>One round</h3>
        {rounds.length > 0 && (
          <Select
            label="Start from"
            value={String(args.round ?? '')}
            options={[...rounds, ['', 'typical bids']]}
            onChange={(round) => choose(() => ({ round: round === '' ? null : Number(round), bids: {} }))}
          />
        )}
      </header>
      <Lazy view="whatIf" args={args}>
        {(replay) => <Bids {...replay} report={report} />}
      </Lazy>
    </Section>
  );
}

function Params({ counts }: Pick<Overview, 'counts'>): JSX.Element {
  const { status, choices, choose } = usePage();
  if (status.params.length === 0)
    return (
      <p class="muted">
        For a slider, name a number in the spec: <code>param harm = 2 in [0, 5]</code>.
      </p>
    );
  const overrides = new Map(Object.entries(choices.overrides));
  return (
    <div class="params">
      {status.params.map(({ name, value, lo, hi }) => (
        <div key={name} class="control">
          <code>{name}</code>
          <Slider
            label={name}
            value={overrides.get(name) ?? value}
            lo={lo}
            hi={hi}
            whole={counts.includes(name)}
            onChange={(moved) =>
              choose((now) => ({
                overrides: Object.fromEntries([
                  ...Object.entries(now.overrides).filter(([other]) => other !== name),
                  ...(moved === value ? [] : [[name, moved]]),
                ]),
              }))
            }
          />
        </div>
      ))}
    </div>
  );
}

function Bids({ inputs, omitted, issues, outcome, report }: Replay & Pick<Overview, 'report'>): JSX.Element {
  const { choices, choose } = usePage();
  const edited = new Map(Object.entries(choices.bids));
  const bid = (key: string, amount: number | 'absent'): void =>
    choose(({ bids }) => ({ bids: { ...bids, [key]: amount } }));
  const control = ({ key, label, isBidder, absent, amount, known, lo, hi }: BidInput): JSX.Element => {
    const typed = edited.get(key);
    const away = typed === undefined ? absent : typed === 'absent';
    return (
      <div class="control">
        <b>{label}</b>
        {known ? (
          <span class="slider muted">known value {show(amount)}</span>
        ) : (
          <Slider
            label={`Bid ${label}`}
            value={typeof typed === 'number' ? typed : amount}
            lo={lo}
            hi={hi}
            disabled={away}
            onChange={(moved) => bid(key, moved)}
          />
        )}
        {isBidder && (
          <label>
            <input
              type="checkbox"
              role="switch"
              aria-label={`${label} is absent`}
              checked={away}
              onChange={() => bid(key, away ? amount : 'absent')}
            />{' '}
            absent
          </label>
        )}
      </div>
    );
  };
  return (
    <>
      {inputs.map((input, place) => {
        const result = input.isBidder ? outcome?.bidders[place] : undefined;
        return (
          <div key={input.key} class="bid">
            {control(input)}
            {input.issue && (
              <p class="issue" role="alert">
                ⚠ <Prose text={input.issue} />
              </p>
            )}
            {result && (
              <p>
                <Outcome bidder={result} /> · pays <b>{show(result.payment)}</b>
                <br />
                <span class="muted">{explain(result, report, outcome?.note !== undefined)}</span>
              </p>
            )}
          </div>
        );
      })}
      {omitted > 0 && (
        <p class="muted">{counted(omitted, 'more bid')} stay as the round has them, or at their medians.</p>
      )}
      {issues.map((issue) => (
        <p class="issue">
          ⚠ <Prose text={issue} />
        </p>
      ))}
      {outcome && (
        <p class="collected">
          The seller collects <b>{show(outcome.revenue)}</b> in this round.
        </p>
      )}
      {outcome?.note && <p class="note">{outcome.note}</p>}
    </>
  );
}
