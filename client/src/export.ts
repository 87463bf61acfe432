import { type ExtensionContext, ProgressLocation, Uri, window, workspace } from 'vscode';
import { messageOf } from '../../server/src/analysis/shared/declined';
import { standalonePage } from '../../server/src/analysis/shared/page';
import type { Overrides } from '../../server/src/model/bindings';
import type { Server } from './server';

export function baseName({ path }: Uri): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** Asks where to save something made from a spec. `suffix` ends the suggested name, extension included. */
export async function saveBeside(spec: Uri, suffix: string, content: string): Promise<void> {
  const folder = spec.scheme === 'untitled' ? workspace.workspaceFolders?.[0]?.uri : Uri.joinPath(spec, '..');
  const extension = suffix.slice(suffix.lastIndexOf('.') + 1);
  const target = await window.showSaveDialog({
    defaultUri: folder && Uri.joinPath(folder, baseName(spec).replace(/\.auction$/i, '') + suffix),
    filters: { [extension.toUpperCase()]: [extension] },
  });
  if (!target) return;
  // Written beside the target and renamed, so that a failure leaves an earlier file whole.
  const draft = target.with({ path: `${target.path}.${process.pid}.tmp` });
  try {
    await workspace.fs.writeFile(draft, new TextEncoder().encode(content));
    await workspace.fs.rename(draft, target, { overwrite: true });
    window.setStatusBarMessage(`Saved ${baseName(target).replaceAll('$(', '\\$(')}`, 5000);
  } catch (error) {
    await workspace.fs.delete(draft).then(undefined, () => {});
    complain(`Nothing was saved. ${messageOf(error)}`);
  }
}

/** A notification would turn `[text](command:…)` in a user's name into a link. */
export function complain(message: string): void {
  void window.showWarningMessage(message.replaceAll('](', '] ('));
}

export async function exportPage(
  { extensionUri }: ExtensionContext,
  server: Server,
  spec: Uri,
  overrides: Overrides,
): Promise<void> {
  const options = { location: ProgressLocation.Notification, title: 'Computing the report', cancellable: true };
  const answer = await window.withProgress(options, async (progress, token) => {
    const ticket = server.newTicket();
    let shown = 0;
    const subscription = server.onProgress(({ ticket: whose, share }) => {
      if (whose !== ticket) return;
      progress.report({ increment: 100 * (share - shown) });
      shown = share;
    });
    try {
      return await server.request('mechspec/snapshot', { uri: server.address(spec), ticket, overrides }, token);
    } catch (error) {
      if (token.isCancellationRequested) return undefined;
      throw error;
    } finally {
      subscription.dispose();
    }
  });
  if (!answer) return;
  if ('declined' in answer) return complain(answer.declined);
  const read = async (name: string): Promise<string> =>
    new TextDecoder().decode(await workspace.fs.readFile(Uri.joinPath(extensionUri, 'dist', name)));
  await saveBeside(
    spec,
    '.html',
    await standalonePage(answer.data, { script: await read('webview.js'), style: await read('webview.css') }),
  );
}
