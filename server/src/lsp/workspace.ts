import { dirname, join } from 'node:path';
import {
  type CancellationToken,
  type Connection,
  type InitializeParams,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { URI } from 'vscode-uri';
import { toProtocolDiagnostic } from './features/diagnostics';
import type { Options } from './messages';
import { OpenSpec, type SpecHost } from './open-spec';
import { Lane } from './work/lane';

/** Requests to refresh hints and lenses are gathered for this long. */
const REFRESH_MS = 120;

export interface Settings {
  readonly inlayHints?: { readonly enabled?: boolean };
  readonly codeLens?: { readonly enabled?: boolean };
}

/** One key for the ways that editors spell a file's address: escaped or not, and in any case on a Windows drive. */
export function keyOf(uri: string): string {
  try {
    const parsed = URI.parse(uri);
    const onWindows = parsed.scheme === 'file' && (/^\/[a-z]:/i.test(parsed.path) || parsed.authority !== '');
    return onWindows ? parsed.toString().toLowerCase() : parsed.toString();
  } catch {
    return uri;
  }
}

function pathOf(uri: string): string | undefined {
  return /^file:/i.test(uri) ? URI.parse(uri).fsPath : undefined;
}

/** The open specs, the workers that they share, and what the editor can do. */
export class Workspace implements SpecHost {
  /** Solving has a worker to itself, so that neither the preview's plots nor an audit can hold it up. */
  readonly solver = new Lane(join(__dirname, 'worker.js'));
  readonly extras = new Lane(join(__dirname, 'worker.js'));
  readonly long = new Lane(join(__dirname, 'worker.js'));
  settings: Settings = {};
  client: InitializeParams = { processId: null, rootUri: null, capabilities: {} };
  private readonly specs = new Map<string, OpenSpec>();
  private refreshTimer?: NodeJS.Timeout;

  constructor(readonly connection: Connection) {
    connection.onDidOpenTextDocument(({ textDocument: { uri, languageId, version, text } }) => {
      this.find(uri)?.close();
      this.specs.set(keyOf(uri), new OpenSpec(TextDocument.create(uri, languageId, version, text), this));
    });
    connection.onDidChangeTextDocument(({ textDocument: { uri, version }, contentChanges }) =>
      this.find(uri)?.edit(contentChanges, version),
    );
    connection.onDidCloseTextDocument(({ textDocument: { uri } }) => {
      const spec = this.find(uri);
      spec?.close();
      this.specs.delete(keyOf(uri));
      void connection.sendDiagnostics({ uri: spec?.document.uri ?? uri, diagnostics: [] });
    });
    // Some editors also say when a file changes, which is quicker than the next poll.
    connection.onDidChangeWatchedFiles(() => this.specs.forEach((spec) => spec.invalidate()));
  }

  get options(): Options {
    return (this.client.initializationOptions as Options | null | undefined) ?? {};
  }

  find(uri: string): OpenSpec | undefined {
    return this.specs.get(keyOf(uri));
  }

  /** A request handler that gets the open spec, and never answers for a text that has changed since it was asked. */
  handler<Params extends { textDocument: { uri: string } }, Result>(
    handle: (spec: OpenSpec, params: Params, signal: AbortSignal) => Result | undefined | Promise<Result | undefined>,
  ): (params: Params, token: CancellationToken) => Promise<Result | null> {
    return async (params, token) => {
      const spec = this.find(params.textDocument.uri);
      if (!spec) return null;
      const { signal } = spec;
      const result = await whileWanted(token, (wanted) => handle(spec, params, wanted), signal);
      if (signal.aborted) throw new ResponseError(LSPErrorCodes.ContentModified, 'The text has changed.');
      return result ?? null;
    };
  }

  placeOf(uri: string): ReturnType<SpecHost['placeOf']> {
    const path = pathOf(uri);
    const { workspaceFolders, rootUri } = this.client;
    const roots = (workspaceFolders?.map((folder) => folder.uri) ?? (rootUri ? [rootUri] : [])).flatMap(
      (root) => pathOf(root) ?? [],
    );
    return { folder: path && dirname(path), confinedTo: this.options.trusted === false ? roots : undefined };
  }

  changed(spec: OpenSpec, what: 'problems' | 'figures'): void {
    const { uri, version } = spec.document;
    if (what === 'problems')
      void this.connection.sendDiagnostics({
        uri,
        version,
        diagnostics: spec.problems.map((found) => toProtocolDiagnostic(spec, found)),
      });
    else this.refresh();
    if (this.options.previewCommand) void this.connection.sendNotification('mechspec/status', spec.status);
  }

  failed(message: string): void {
    this.connection.console.error(message);
  }

  /** Asks the editor to fetch hints and lenses again. */
  refresh(): void {
    clearTimeout(this.refreshTimer);
    this.refreshTimer = setTimeout(() => {
      const { inlayHint, codeLens } = this.client.capabilities.workspace ?? {};
      if (inlayHint?.refreshSupport) this.connection.sendRequest('workspace/inlayHint/refresh').catch(() => {});
      if (codeLens?.refreshSupport) this.connection.sendRequest('workspace/codeLens/refresh').catch(() => {});
    }, REFRESH_MS);
  }

  stop(): void {
    clearTimeout(this.refreshTimer);
    for (const spec of this.specs.values()) spec.close();
    for (const lane of [this.solver, this.extras, this.long]) lane.stop();
  }
}

/** Runs some work with a signal that aborts when the request is cancelled, or when `also` does. */
export async function whileWanted<T>(
  token: CancellationToken,
  work: (signal: AbortSignal) => T | Promise<T>,
  also?: AbortSignal,
): Promise<T> {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const subscription = token.onCancellationRequested(abort);
  also?.addEventListener('abort', abort);
  try {
    return await work(controller.signal);
  } finally {
    subscription.dispose();
    also?.removeEventListener('abort', abort);
  }
}
