// Runs inside the editor's extension host, on a copy of examples/.
const assert = require('node:assert/strict');
const { commands, languages, Position, Range, Uri, window, workspace, WorkspaceEdit } = require('vscode');

async function until(what, read) {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline;) {
    const found = await read();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

async function show(content) {
  const document = await workspace.openTextDocument({ language: 'auction', content });
  await window.showTextDocument(document);
  return document;
}

const ask = (provider, ...args) => commands.executeCommand(`vscode.execute${provider}Provider`, ...args);
const diagnostic = ({ uri }, code) =>
  until(code, () => languages.getDiagnostics(uri).find((found) => found.code === code));
const hover = ({ uri }, line, character, pattern) =>
  until(pattern, async () =>
    (await ask('Hover', uri, new Position(line, character))).some(({ contents }) => pattern.test(contents[0].value)),
  );

const TESTS = {
  async 'warns about an irregular prior in a file'() {
    const document = await workspace.openTextDocument(
      Uri.joinPath(workspace.workspaceFolders[0].uri, 'footfall.auction'),
    );
    await window.showTextDocument(document);
    assert.match(document.getText((await diagnostic(document, 'irregular')).range), /^mixture\(/);
  },

  async 'completes a prior'() {
    const { uri } = await show('bidder A { value ~ expo }');
    const item = await until('completions', async () =>
      (await ask('CompletionItem', uri, new Position(0, 23))).items.find(({ label }) => label.label === 'exponential'),
    );
    assert.equal(item.insertText.value, 'exponential(mean: ${1:10})');
  },

  async 'fixes an ambiguous prior'() {
    const document = await show('bidder A { value ~ exponential(2) }');
    const actions = await ask('CodeAction', document.uri, (await diagnostic(document, 'bad-argument')).range);
    await workspace.applyEdit(actions.find(({ title }) => title.includes('rate')).edit);
    assert.equal(document.getText(), 'bidder A { value ~ exponential(rate: 2) }');
    await hover(document, 0, 7, /Posted price \*\*0\.5\*\*/);
  },

  async 'renames a group, then formats'() {
    const document = await show('bidder Shop[2]{value=1}\nbids{absent Shop[1]}\n');
    await hover(document, 0, 8, /Shop/);
    await workspace.applyEdit(await ask('DocumentRename', document.uri, new Position(0, 8), 'Corner shop'));
    const edit = new WorkspaceEdit();
    edit.set(document.uri, await ask('FormatDocument', document.uri, { tabSize: 2, insertSpaces: true }));
    await workspace.applyEdit(edit);
    assert.equal(document.getText(), 'bidder "Corner shop"[2] { value = 1 }\nbids { absent "Corner shop"[1] }\n');
  },

  async 'shows hints until the setting turns them off, also after a restart'() {
    const { uri } = await show('bidder A { value ~ uniform(0, 10) }');
    await commands.executeCommand('mechspec.restartServer');
    const hints = () => ask('InlayHint', uri, new Range(0, 0, 1, 0));
    assert.equal((await until('a hint', async () => (await hints())[0])).label, 'price 5 · served 50%');
    await workspace.getConfiguration('mechspec').update('inlayHints.enabled', false);
    await until('the hints to go', async () => (await hints()).length === 0);
  },
};

exports.run = async () => {
  for (const [name, test] of Object.entries(TESTS)) {
    await test();
    console.log(`ok: ${name}`);
  }
};
