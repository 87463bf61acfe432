import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { ROOT } from '../support/cli';
import { EXAMPLES } from '../support/examples';
import { startServer } from '../support/lsp';

let server;
beforeAll(async () => (server = await startServer()) && undefined);
afterAll(() => server.stop());

it.each(EXAMPLES)('types %s one character at a time', async (name, text) => {
  const spec = server.open('', pathToFileURL(join(ROOT, 'examples', name)).href);
  let position = { line: 0, character: 0 };
  for (const typed of text) {
    spec.change(typed, { start: position, end: position });
    position =
      typed === '\n'
        ? { line: position.line + 1, character: 0 }
        : { ...position, character: position.character + typed.length };
    const [diagnostics, ...answers] = await Promise.all([
      spec.diagnostics(),
      ...['hover', 'completion', 'signatureHelp'].map((method) => spec.ask(method, { position })),
    ]);
    expect(diagnostics.filter(({ code }) => code === 'not-solved')).toEqual([]);
    // JSON turns NaN into null.
    expect(JSON.stringify([diagnostics, answers])).not.toMatch(/"(line|character)":null|\bNaN\b|undefined/);
  }
  expect((await spec.diagnostics()).filter(({ severity }) => severity === 1)).toEqual([]);
  await spec.close();
});
