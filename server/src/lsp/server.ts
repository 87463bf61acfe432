import {
  CodeActionKind,
  createConnection,
  DidChangeConfigurationNotification,
  type ServerCapabilities,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node';
import { version } from '../../../package.json';
import { TOKEN_TYPES } from '../ide/semantic-tokens';
import { serveFigures } from './features/figures';
import { serveNavigation } from './features/navigation';
import { servePreview } from './features/preview';
import { serveWriting } from './features/writing';
import { type Settings, Workspace } from './workspace';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental },
  hoverProvider: true,
  inlayHintProvider: true,
  codeLensProvider: {},
  completionProvider: { triggerCharacters: [' ', '(', '"', '/'] },
  signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: [':'] },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
  documentFormattingProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  documentHighlightProvider: true,
  renameProvider: { prepareProvider: true },
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  documentLinkProvider: {},
  semanticTokensProvider: { legend: { tokenTypes: [...TOKEN_TYPES], tokenModifiers: ['declaration'] }, full: true },
};

export function listen(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): void {
  const connection = createConnection(input, output);
  const workspace = new Workspace(connection);

  const configure = async (pushed?: Settings): Promise<void> => {
    const pull = (): Promise<Settings | undefined> =>
      connection.workspace.getConfiguration('mechspec').catch(() => undefined);
    workspace.settings =
      pushed ?? (workspace.client.capabilities.workspace?.configuration ? await pull() : undefined) ?? {};
    workspace.refresh();
  };

  connection.onInitialize((params) => {
    workspace.client = params;
    workspace.solver.start();
    return { capabilities: CAPABILITIES, serverInfo: { name: 'mechspec', version } };
  });
  connection.onInitialized(() => {
    if (workspace.client.capabilities.workspace?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'mechspec' }).catch(() => {});
    void configure();
  });
  connection.onDidChangeConfiguration(({ settings }) =>
    configure((settings as { mechspec?: Settings } | null)?.mechspec),
  );
  connection.onShutdown(() => workspace.stop());

  for (const serve of [serveFigures, serveWriting, serveNavigation, servePreview]) serve(workspace);
  connection.listen();
}
