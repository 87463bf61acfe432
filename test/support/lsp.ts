import { spawn } from 'node:child_process';
import { createProtocolConnection } from 'vscode-languageserver/node';
import { CLI } from './cli';

const RICH = {
  textDocument: {
    hover: { contentFormat: ['markdown', 'plaintext'] },
    completion: { completionItem: { snippetSupport: true } },
  },
};

/** The built language server, over standard input and output. */
export async function startServer(initialize = {}, command = [CLI, 'lsp', '--stdio']) {
  const child = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
  const exited = new Promise((resolve) => child.on('exit', resolve));
  const connection = createProtocolConnection(child.stdout, child.stdin);
  const published = new Map();
  const waiting = new Set();
  const heard = [];
  connection.onNotification('textDocument/publishDiagnostics', (params) => {
    published.set(params.uri, params);
    for (const check of waiting) check();
  });
  connection.onNotification('mechspec/progress', (params) => {
    heard.push(params);
    for (const check of waiting) check();
  });
  connection.listen();
  await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities: RICH, ...initialize });
  await connection.sendNotification('initialized', {});

  const until = (read) =>
    new Promise((resolve) => {
      const check = () => {
        const found = read();
        if (found && waiting.delete(check)) resolve(found);
      };
      waiting.add(check);
      check();
    });

  let untitled = 0;
  function open(text, uri = `untitled:Untitled-${++untitled}`, languageId = 'auction') {
    let version = 1;
    const textDocument = { uri };
    void connection.sendNotification('textDocument/didOpen', { textDocument: { uri, languageId, version, text } });
    const ask = (method, params = {}) => connection.sendRequest(`textDocument/${method}`, { textDocument, ...params });
    return {
      uri,
      ask,
      at: (method, line, character, more = {}) => ask(method, { position: { line, character }, ...more }),
      hover: async (line, character) => (await ask('hover', { position: { line, character } }))?.contents.value,
      change: (newText, range = undefined, address = uri) =>
        void connection.sendNotification('textDocument/didChange', {
          textDocument: { uri: address, version: ++version },
          contentChanges: [{ text: newText, range }],
        }),
      close: (address = uri) =>
        connection.sendNotification('textDocument/didClose', { textDocument: { uri: address } }),
      /** The first diagnostics for the latest text that pass a test. */
      diagnostics: (wanted = () => true) =>
        until(() => {
          const { version: seen = version, diagnostics } = published.get(uri) ?? {};
          return seen === version && diagnostics && wanted(diagnostics) && diagnostics;
        }),
    };
  }

  async function stop() {
    await connection.sendRequest('shutdown');
    await connection.sendNotification('exit');
    const status = await exited;
    connection.dispose();
    return status;
  }

  return {
    connection,
    open,
    stop,
    published,
    pid: child.pid,
    progress: (ticket) => until(() => heard.find((one) => one.ticket === ticket)),
  };
}
