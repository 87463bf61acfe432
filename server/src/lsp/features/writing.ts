import {
  type CodeAction,
  CodeActionKind,
  CompletionItemKind,
  InsertTextFormat,
  MarkupKind,
} from 'vscode-languageserver';
import { format } from '../../../../grammar/format';
import type { Fix } from '../../../../grammar/problem';
import { fitActions, overlaps, sampleAt } from '../../ide/actions';
import { complete } from '../../ide/completion/complete';
import { type Item, withoutPlaceholders } from '../../ide/completion/items';
import { signatureHelp } from '../../ide/completion/signature';
import { inTime } from '../open-spec';
import type { Workspace } from '../workspace';
import { toProtocolDiagnostic, toTextEdits } from './diagnostics';

const FIT_PATIENCE_MS = 10_000;

const KINDS: Record<Item['type'], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  choice: CompletionItemKind.EnumMember,
  field: CompletionItemKind.Field,
  bidder: CompletionItemKind.Class,
  variable: CompletionItemKind.Variable,
  prior: CompletionItemKind.Constructor,
  function: CompletionItemKind.Function,
  file: CompletionItemKind.File,
  folder: CompletionItemKind.Folder,
};

/** Completion, signature help, code actions and formatting. */
export function serveWriting(workspace: Workspace): void {
  const { connection } = workspace;

  connection.onCompletion(
    workspace.handler((spec, { position, context }) => {
      const { model } = spec.analysis;
      const offset = spec.offset(position);
      const trigger = context?.triggerCharacter;
      // A space opens the list only where a choice is due, and not while indenting or typing numbers.
      if (
        trigger === ' ' &&
        !/(~|->|<-|[→←↔]|\b(scenario|objective|method|market|externality|absent)) $/i.test(
          model.tree.text.slice(Math.max(0, offset - 20), offset),
        )
      )
        return [];
      const abilities = workspace.client.capabilities.textDocument?.completion?.completionItem;
      const items = complete(model, offset).filter(
        ({ type }) => trigger !== '/' || type === 'file' || type === 'folder',
      );
      return items.map(({ label, type, snippet, detail, documentation, span, continues }, rank) => ({
        label,
        kind: KINDS[type],
        detail: detail ? label + detail : undefined,
        labelDetails: abilities?.labelDetailsSupport ? { detail } : undefined,
        documentation:
          documentation && abilities?.documentationFormat?.includes(MarkupKind.Markdown)
            ? { kind: MarkupKind.Markdown, value: documentation }
            : documentation,
        sortText: String(rank).padStart(6, '0'),
        // What is typed in quotes is matched against a name in quotes.
        filterText:
          model.tree.text[span.start] === '"' && span.end > span.start && !label.startsWith('"')
            ? `"${label}"`
            : undefined,
        insertTextFormat: snippet && abilities?.snippetSupport ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: {
          range: spec.range(span),
          newText: !snippet ? label : abilities?.snippetSupport ? snippet : withoutPlaceholders(snippet),
        },
        command:
          continues && workspace.options.previewCommand
            ? { title: 'Suggest', command: 'editor.action.triggerSuggest' }
            : undefined,
      }));
    }),
  );

  connection.onSignatureHelp(
    workspace.handler((spec, { position }) => {
      const help = signatureHelp(spec.analysis.model.tree, spec.offset(position));
      const byOffsets =
        workspace.client.capabilities.textDocument?.signatureHelp?.signatureInformation?.parameterInformation
          ?.labelOffsetSupport;
      return (
        help && {
          activeSignature: help.active,
          activeParameter: help.signatures[help.active].active,
          signatures: help.signatures.map(({ label, summary, parameters, active }) => ({
            label,
            documentation: summary,
            activeParameter: active,
            parameters: parameters.map(({ at, meaning }) => ({
              label: byOffsets ? at : label.slice(...at),
              documentation: meaning,
            })),
          })),
        }
      );
    }),
  );

  connection.onCodeAction(
    workspace.handler(async (spec, { range, context }, signal) => {
      const span = { start: spec.offset(range.start), end: spec.offset(range.end) };
      const wants = (kind: string): boolean => context.only?.some((only) => kind.startsWith(only)) ?? true;
      const action = (kind: string, { title, edits }: Fix): CodeAction => ({
        title,
        kind,
        edit: { changes: { [spec.document.uri]: toTextEdits(spec, edits) } },
      });
      const problems = wants(CodeActionKind.QuickFix)
        ? spec.problems.filter((found) => overlaps(found.span, span))
        : [];
      const fixes = problems.flatMap((found) =>
        (found.fixes ?? []).map((fix, _, all) => ({
          ...action(CodeActionKind.QuickFix, fix),
          diagnostics: [toProtocolDiagnostic(spec, found)],
          isPreferred: all.length === 1 && found.code !== 'irregular',
        })),
      );
      const call = wants(CodeActionKind.RefactorRewrite) ? sampleAt(spec.analysis.model, span) : undefined;
      const fits =
        call &&
        (await inTime(
          workspace.extras.run('fit', spec.source, call.span, { signal }).catch(() => undefined),
          FIT_PATIENCE_MS,
        ));
      return [
        ...fixes,
        ...(fits ? fitActions(call, fits).map((fit) => action(CodeActionKind.RefactorRewrite, fit)) : []),
      ];
    }),
  );

  connection.onDocumentFormatting(
    workspace.handler((spec) => {
      const { tree } = spec.analysis.model;
      const text = tree.text === spec.source.text ? format(tree) : undefined;
      return text === undefined || text === tree.text
        ? []
        : [{ range: spec.range({ start: 0, end: tree.text.length }), newText: text }];
    }),
  );
}
