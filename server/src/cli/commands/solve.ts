import type { Report, RoundReport } from '../../analysis/shared/report';
import {
  blockingName,
  chanceOf,
  outcomeOf,
  paymentOf,
  settingOf,
  show,
  thresholdOf,
  totalOf,
} from '../../analysis/shared/wording';
import { solveFile, type SpecOptions } from '../spec';
import { bold, print, printable, printJson, table, wrap } from '../terminal';

export async function solveCommand(file: string, options: SpecOptions): Promise<void> {
  const { report } = (await solveFile(file, options, 'all')) ?? {};
  if (!report) return;
  if (options.json) return printJson(report);
  const { mechanism, kinds, revenueByMethod } = report;
  const others = Object.entries(revenueByMethod ?? {}).filter(([method]) => method !== report.method);
  print(
    `${bold(printable(report.title ?? file))}\n${settingOf(report)}`,
    [
      `Expected revenue  ${bold(totalOf(report, 'revenue'))}${others.map(([method, revenue]) => `  (method ${method}: ${show(revenue, report.error.revenue)})`).join('')}`,
      `Expected welfare  ${bold(totalOf(report, 'welfare'))}`,
    ].join('\n'),
    wrap([mechanism.rule, `${mechanism.theorem}.`, mechanism.guarantee, ...mechanism.notes].join(' ')),
    table(
      [
        'Bidder',
        report.scenario === 'outgoing' ? 'Price' : 'Threshold',
        'Served',
        'For the data',
        blockingName(report),
        'Pays on average',
      ],
      kinds.map((kind) => [
        kind.label + (kind.count > 1 ? ', each' : ''),
        thresholdOf(kind),
        chanceOf(kind),
        ...[kind.forLicence, kind.forBlocking, kind.expectedPayment].map((amount) => paymentOf(kind, amount)),
      ]),
    ),
    kinds.some(({ threshold, thresholdIsFixed }) => threshold !== null && !thresholdIsFixed) &&
      '≈ The threshold moves with the rivals’ bids. This is where it stands at their medians.',
    ...report.rounds.map((round) => roundTable(round, report)),
  );
}

function roundTable({ name, revenue, note, bidders }: RoundReport, report: Report): string {
  const amount = (value: number | null): string => (value === null ? '–' : show(value));
  const rows = bidders.map((bidder) => [
    bidder.name,
    outcomeOf(bidder),
    ...[bidder.bid, bidder.toBeServed, bidder.toBlock, bidder.payment].map(amount),
  ]);
  const lines = [
    `${bold(printable(name))}: revenue ${show(revenue)}`,
    note && wrap(note),
    table(['Bidder', 'Outcome', 'Bid', 'To be served', blockingName(report), 'Pays'], rows, 2),
  ];
  return lines.filter(Boolean).join('\n');
}
