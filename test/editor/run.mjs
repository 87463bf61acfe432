// Runs the API suite, then the tests that drive the installed mechspec.vsix.
import { cpSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { downloadAndUnzipVSCode, runTests } from '@vscode/test-electron';
import { run } from '../../scripts/programs.mjs';
import { findChromium, NO_CHROMIUM } from './harness/browser.mjs';
import { ensureCodeServer } from './harness/install.mjs';

const here = fileURLToPath(new URL('.', import.meta.url));
const root = join(here, '..', '..');

/** The path of desktop VS Code, or undefined where it is not wanted or cannot run. */
async function desktopEditor() {
  if (process.env.MECHSPEC_EDITOR === 'code-server') return undefined;
  if (process.platform === 'linux' && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY) {
    console.log('There is no display for desktop VS Code. Using code-server.');
    return undefined;
  }
  try {
    return await downloadAndUnzipVSCode({ cachePath: join(root, '.vscode-test') });
  } catch (error) {
    console.log(`Desktop VS Code could not be downloaded (${error.message ?? error}). Using code-server.`);
    return undefined;
  }
}

function codeServerEditor() {
  if (!findChromium()) throw new Error(NO_CHROMIUM);
  ensureCodeServer();
  return join(here, 'harness', 'code-server-launcher.mjs');
}

async function runApiSuite(vscodeExecutablePath) {
  const workspace = mkdtempSync(join(tmpdir(), 'mechspec-examples-'));
  try {
    cpSync(join(root, 'examples'), workspace, { recursive: true });
    await runTests({
      vscodeExecutablePath,
      extensionDevelopmentPath: root,
      extensionTestsPath: join(here, 'api-suite.cjs'),
      launchArgs: [workspace],
    });
  } finally {
    rmSync(workspace, { recursive: true, force: true, maxRetries: 5 });
  }
}

function runInterfaceTests() {
  if (!findChromium()) {
    if (process.env.CI) throw new Error(NO_CHROMIUM);
    console.log(`Skipping the *.ui.mjs tests. ${NO_CHROMIUM}`);
    return;
  }
  const files = readdirSync(here).filter((name) => name.endsWith('.ui.mjs'));
  if (files.length === 0) throw new Error(`There are no *.ui.mjs tests in ${here}.`);
  ensureCodeServer();
  run(process.execPath, ['--test', '--test-concurrency=1', '--test-reporter=spec', ...files], { cwd: here });
}

try {
  await runApiSuite((await desktopEditor()) ?? codeServerEditor());
  runInterfaceTests();
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
