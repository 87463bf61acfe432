/** What the preview does to its spec's document. */
import { Position, Range, type TextDocument, ViewColumn, window, workspace, WorkspaceEdit } from 'vscode';
import type { Requests } from '../../../server/src/lsp/messages';
import { complain } from '../export';
import type { Server } from '../server';

type PlainRange = NonNullable<Requests['mechspec/declaration'][1]>;

function toRange({ start, end }: PlainRange): Range {
  return new Range(new Position(start.line, start.character), new Position(end.line, end.character));
}

export async function reveal(document: TextDocument, range: PlainRange, preserveFocus: boolean): Promise<void> {
  const viewColumn =
    window.visibleTextEditors.find((editor) => editor.document === document)?.viewColumn ?? ViewColumn.One;
  await window.showTextDocument(document, { viewColumn, preserveFocus, selection: toRange(range) });
}

/** Applies the sliders and bids as one edit, which one undo takes back. Says whether it did. */
export async function writeBack(
  server: Server,
  document: TextDocument,
  changes: Omit<Requests['mechspec/writeBack'][0], 'uri'>,
): Promise<boolean> {
  const answer = await server.request('mechspec/writeBack', { uri: server.address(document.uri), ...changes });
  if ('declined' in answer || answer.data.version !== document.version) {
    complain(
      'declined' in answer ? answer.declined : 'The file changed in the meantime, so nothing was written. Try again.',
    );
    return false;
  }
  const edit = new WorkspaceEdit();
  for (const { range, newText } of answer.data.edits) edit.replace(document.uri, toRange(range), newText);
  return workspace.applyEdit(edit);
}
