import {
  type CancellationToken,
  type Disposable,
  EventEmitter,
  type ExtensionContext,
  type Uri,
  workspace,
} from 'vscode';
import { LanguageClient, State, TransportKind } from 'vscode-languageclient/node';
import type { Notifications, Options, Requests } from '../../server/src/lsp/messages';

export const PREVIEW_COMMAND = 'mechspec.openPreview';

/** The language server, with types for the messages that are our own. */
export class Server implements Disposable {
  private readonly status = new EventEmitter<Notifications['mechspec/status']>();
  private readonly progress = new EventEmitter<Notifications['mechspec/progress']>();
  private readonly started = new EventEmitter<void>();
  readonly onStatus = this.status.event;
  readonly onProgress = this.progress.event;
  readonly onStart = this.started.event;
  private readonly client: LanguageClient;
  private tickets = 0;

  constructor(context: ExtensionContext) {
    this.client = new LanguageClient(
      'mechspec',
      'mechspec',
      { module: context.asAbsolutePath('dist/cli.js'), args: ['lsp'], transport: TransportKind.stdio },
      {
        documentSelector: [{ language: 'auction' }],
        initializationOptions: (): Options => ({ trusted: workspace.isTrusted, previewCommand: PREVIEW_COMMAND }),
      },
    );
    this.client.onNotification('mechspec/status', (status) => this.status.fire(status));
    this.client.onNotification('mechspec/progress', (progress) => this.progress.fire(progress));
    this.client.onDidChangeState(({ newState }) => newState === State.Running && this.started.fire());
  }

  start(): Promise<void> {
    return this.client.start();
  }

  restart(): Promise<void> {
    return this.client.isRunning() ? this.client.restart() : this.client.start();
  }

  /** A number by which the progress of one request is reported. */
  newTicket(): number {
    return ++this.tickets;
  }

  address(uri: Uri): string {
    return this.client.code2ProtocolConverter.asUri(uri);
  }

  request<Method extends keyof Requests>(
    method: Method,
    params: Requests[Method][0],
    token?: CancellationToken,
  ): Promise<Requests[Method][1]> {
    return token ? this.client.sendRequest(method, params, token) : this.client.sendRequest(method, params);
  }

  dispose(): Promise<void> {
    return this.client.dispose();
  }
}
