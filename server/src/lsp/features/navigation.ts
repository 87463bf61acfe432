import {
  DocumentHighlightKind,
  type Location,
  LSPErrorCodes,
  ResponseError,
  SemanticTokensBuilder,
  SymbolKind,
} from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import { Declined } from '../../analysis/shared/declined';
import { dataLinks, folds, outline, type OutlineEntry } from '../../ide/outline';
import { rename } from '../../ide/rename';
import { semanticTokens, TOKEN_TYPES } from '../../ide/semantic-tokens';
import { type Occurrence, occurrenceAt, referencesAt } from '../../ide/symbols';
import type { OpenSpec } from '../open-spec';
import type { Workspace } from '../workspace';
import { toTextEdits } from './diagnostics';

const SYMBOL_KINDS: Partial<Record<OutlineEntry['type'], SymbolKind>> = {
  auction: SymbolKind.Module,
  let: SymbolKind.Constant,
  param: SymbolKind.Variable,
  bidder: SymbolKind.Class,
  externality: SymbolKind.Operator,
  bids: SymbolKind.Event,
};

const locations = (spec: OpenSpec, found: readonly Occurrence[]): Location[] =>
  found.map(({ span }) => ({ uri: spec.document.uri, range: spec.range(span) }));

/** Definitions, references, rename, outline, folding, links and semantic tokens. None of them waits for a solve. */
export function serveNavigation(workspace: Workspace): void {
  const { connection } = workspace;
  const at = (spec: OpenSpec, position: Parameters<OpenSpec['offset']>[0]): Occurrence[] =>
    referencesAt(spec.analysis.model.tree, spec.offset(position));

  connection.onDefinition(
    workspace.handler((spec, { position }) =>
      locations(
        spec,
        at(spec, position).filter(({ declares }) => declares),
      ),
    ),
  );
  connection.onReferences(
    workspace.handler((spec, { position, context }) =>
      locations(
        spec,
        at(spec, position).filter(({ declares }) => !declares || context.includeDeclaration),
      ),
    ),
  );
  connection.onDocumentHighlight(
    workspace.handler((spec, { position }) =>
      at(spec, position).map(({ span, declares }) => ({
        range: spec.range(span),
        kind: declares ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      })),
    ),
  );

  connection.onPrepareRename(
    workspace.handler((spec, { position }) => {
      const here = occurrenceAt(spec.analysis.model.tree, spec.offset(position));
      return here && { range: spec.range(here.span), placeholder: here.name };
    }),
  );
  connection.onRenameRequest(
    workspace.handler((spec, { position, newName }) => {
      try {
        return {
          changes: {
            [spec.document.uri]: toTextEdits(spec, rename(spec.analysis.model.tree, spec.offset(position), newName)),
          },
        };
      } catch (error) {
        throw error instanceof Declined ? new ResponseError(LSPErrorCodes.RequestFailed, error.message) : error;
      }
    }),
  );

  connection.onDocumentSymbol(
    workspace.handler((spec) =>
      outline(spec.analysis.model).map(({ type, name, detail, span, nameSpan }) => ({
        name,
        detail,
        kind: SYMBOL_KINDS[type] ?? SymbolKind.Property,
        range: spec.range(span),
        selectionRange: spec.range(nameSpan),
      })),
    ),
  );
  connection.onFoldingRanges(workspace.handler(({ analysis }) => folds(analysis.model.tree, analysis.lines())));
  connection.onDocumentLinks(
    workspace.handler((spec) =>
      dataLinks(spec.analysis.model).map(({ span, target }) => ({
        range: spec.range(span),
        target: URI.file(target).toString(),
      })),
    ),
  );

  const tokens = workspace.handler((spec) => {
    const builder = new SemanticTokensBuilder();
    for (const { span, type, declares } of semanticTokens(spec.analysis.model.tree)) {
      const { line, character } = spec.document.positionAt(span.start);
      builder.push(line, character, span.end - span.start, TOKEN_TYPES.indexOf(type), declares ? 1 : 0);
    }
    return { data: builder.build().data };
  });
  connection.languages.semanticTokens.on(async (params, token) => (await tokens(params, token)) ?? { data: [] });
}
