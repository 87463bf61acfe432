#!/usr/bin/env node
// Stands in for the VS Code executable that @vscode/test-electron starts, and runs the suite in code-server.
import { parseArgs } from 'node:util';
import { openLocalPage } from './browser.mjs';
import { startCodeServer } from './code-server.mjs';

const SUITE_MINUTES = 10;

const { values: flags, positionals } = parseArgs({ strict: false });
const server = await startCodeServer();
const { page, close } = await openLocalPage();

let finish;
const status = new Promise((resolve) => (finish = resolve));
const fail = (reason) => {
  console.error(reason);
  finish(1);
};
const deadline = setTimeout(fail, SUITE_MINUTES * 60_000, `The suite did not end within ${SUITE_MINUTES} minutes.`);
page.on('crash', () => fail('The editor crashed.'));

try {
  await page.exposeFunction('codeAutomationLog', (_level, args) => console.log(...args));
  await page.exposeFunction('codeAutomationExit', finish);
  await page.goto(
    server.windowUrl(positionals[0], {
      extensionDevelopmentPath: server.remoteUri(flags.extensionDevelopmentPath),
      extensionTestsPath: server.remoteUri(flags.extensionTestsPath),
    }),
  );
  process.exitCode = await status;
} finally {
  clearTimeout(deadline);
  await close();
  server.stop();
}
