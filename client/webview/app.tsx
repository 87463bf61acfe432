import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Status } from '../../server/src/lsp/messages';
import { type Choices, type Page, PageContext } from './context';
import type { Host } from './host';
import { SpecPage } from './page';

interface Spec {
  readonly name: string;
  readonly status: Status;
}

/** What outlives a reload of the window. */
interface Memory {
  uri?: string;
  specs: Record<string, { choices: Choices; scroll: number }>;
}

const MOST_REMEMBERED = 20;
const NO_CHOICES: Choices = { overrides: {}, bids: {} };

/** Follows the spec that the editor names. */
export function App({ host }: { host: Host }): JSX.Element {
  const fixed = host.snapshot && {
    name: host.snapshot.title,
    status: { uri: '', revision: 1, stale: false, solving: false, params: [], rounds: [], roundsKey: '', errors: [] },
  };
  const [spec, setSpec] = useState<Spec | undefined>(fixed);
  useEffect(() => {
    const stop = host.listen((message) => message.type === 'spec' && setSpec(message));
    host.send({ type: 'ready' });
    return stop;
  }, []);
  return spec ? (
    <OneSpec key={spec.status.uri} host={host} {...spec} />
  ) : (
    <main>
      <p class="muted">Waiting for a spec. Open an .auction file to see its mechanism.</p>
    </main>
  );
}

function OneSpec({ host, name, status }: Spec & { host: Host }): JSX.Element {
  const { uri } = status;
  const memory = (): Memory => ({ specs: {}, ...(host.recall() as Partial<Memory> | undefined) });
  const [saved] = useState(() => memory().specs[uri] ?? { choices: NO_CHOICES, scroll: 0 });
  const [chosen, setChoices] = useState(saved.choices);
  // Changed bids belong to the rounds as they were. Carried past an edit to those, they could land in another round.
  const fitting = (some: Choices): Choices =>
    status.revision === 0 || some.roundsKey === status.roundsKey
      ? some
      : { ...some, round: undefined, bids: {}, roundsKey: status.roundsKey };
  const choices = fitting(chosen);
  useEffect(() => setChoices(fitting), [status.roundsKey]);
  const choose: Page['choose'] = (change) => setChoices((now) => ({ ...now, ...change(now) }));
  const remember = (change: Partial<typeof saved>): void => {
    const others = Object.entries(memory().specs)
      .filter(([other]) => other !== uri)
      .slice(-MOST_REMEMBERED);
    host.remember({
      uri,
      specs: Object.fromEntries([...others, [uri, Object.assign(saved, change)]]),
    } satisfies Memory);
  };

  useEffect(() => remember({ choices }), [chosen]);
  useEffect(() => (host.snapshot ? undefined : keepScroll(saved.scroll, (scroll) => remember({ scroll }))), []);
  useEffect(
    () =>
      host.listen((message) => {
        if (message.type === 'select') choose(() => ({ bidder: message.bidder }));
        if (message.type === 'written') choose(() => NO_CHOICES);
      }),
    [],
  );

  // A value typed in the file wins over a slider that was moved before.
  const earlier = useRef(status.params);
  useEffect(() => {
    if (status.revision === 0) return;
    const before = new Map(earlier.current.map((param) => [param.name, param.value]));
    const untouched = new Set(
      status.params
        .filter((param) => param.value === (before.get(param.name) ?? param.value))
        .map((param) => param.name),
    );
    earlier.current = status.params;
    if (Object.keys(choices.overrides).every((param) => untouched.has(param))) return;
    choose(({ overrides }) => ({
      overrides: Object.fromEntries(Object.entries(overrides).filter(([param]) => untouched.has(param))),
    }));
  }, [status.revision]);

  return (
    <PageContext.Provider value={{ host, live: !host.snapshot, status, choices, choose }}>
      <SpecPage name={name} />
    </PageContext.Provider>
  );
}

/** Returns to a position as soon as the page has grown tall enough, and reports where the reader goes from there. */
function keepScroll(position: number, onScroll: (position: number) => void): () => void {
  const listening = new AbortController();
  const growth = new ResizeObserver(() => {
    scrollTo(0, position);
    if (Math.abs(scrollY - position) < 2) settle();
  });
  const settle = (): void => {
    growth.disconnect();
    addEventListener('scroll', report, { signal: listening.signal, passive: true });
  };
  const report = (): void => onScroll(scrollY);
  growth.observe(document.body);
  for (const input of ['wheel', 'keydown', 'pointerdown'])
    addEventListener(input, settle, { signal: listening.signal, passive: true });
  return () => {
    growth.disconnect();
    listening.abort();
  };
}
