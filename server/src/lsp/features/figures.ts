import { MarkupKind } from 'vscode-languageserver';
import { inlayHints, lensTitle } from '../../ide/hints';
import { toMarkdown, toPlainText } from '../../ide/hover/content';
import { hoverAt } from '../../ide/hover/hover';
import { inTime } from '../open-spec';
import type { Workspace } from '../workspace';

/** How long an answer waits for the current text's solve. Meanwhile the editor keeps the hints that it has. */
const PATIENCE_MS = 3000;

/** These draw Markdown in a terminal, where an image would show as a screenful of code. */
const TEXT_ONLY_EDITORS = /vim|helix|emacs|eglot|kakoune/i;

/** Hovers, inlay hints and the code lens: the features that show solved figures. */
export function serveFigures(workspace: Workspace): void {
  const { connection } = workspace;

  connection.onHover(
    workspace.handler(async (spec, { position }, signal) => {
      const { source } = spec;
      const patiently = <T>(answer: Promise<T>): Promise<T | undefined> =>
        inTime(
          answer.catch(() => undefined),
          PATIENCE_MS,
        );
      const hover = await hoverAt(spec.analysis, spec.offset(position), {
        figures: () => spec.figures(PATIENCE_MS),
        witness: (bidder) => patiently(workspace.extras.run('witness', source, bidder, { signal })),
        trust: (span) => patiently(workspace.extras.run('trust', source, span, { signal })),
      });
      if (!hover || hover.blocks.length === 0) return undefined;
      const { capabilities, clientInfo } = workspace.client;
      const pictures = workspace.options.pictures ?? !TEXT_ONLY_EDITORS.test(clientInfo?.name ?? '');
      const contents = capabilities.textDocument?.hover?.contentFormat?.includes(MarkupKind.Markdown)
        ? { kind: MarkupKind.Markdown, value: toMarkdown(hover.blocks, pictures) }
        : { kind: MarkupKind.PlainText, value: toPlainText(hover.blocks) };
      return { contents, range: spec.range(hover.span) };
    }),
  );

  connection.languages.inlayHint.on(
    workspace.handler(async (spec, { range }) => {
      const { model } = spec.analysis;
      const figures = workspace.settings.inlayHints?.enabled === false ? undefined : await spec.figures(PATIENCE_MS);
      const hints = figures
        ? inlayHints(model, figures, { start: spec.offset(range.start), end: spec.offset(range.end) })
        : [];
      return hints.map(({ offset, label }) => ({
        position: spec.document.positionAt(offset),
        label,
        paddingLeft: true,
      }));
    }),
  );

  connection.onCodeLens(
    workspace.handler(async (spec) => {
      const wanted = workspace.settings.codeLens?.enabled !== false && spec.analysis.model.tree.statements.length > 0;
      const figures = wanted ? await spec.figures(PATIENCE_MS) : undefined;
      const command = figures && {
        title: lensTitle(figures),
        command: workspace.options.previewCommand ?? 'mechspec.openPreview',
        arguments: [spec.document.uri],
      };
      return command ? [{ range: spec.range({ start: 0, end: 0 }), command }] : [];
    }),
  );
}
