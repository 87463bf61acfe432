import { existsSync, mkdirSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { availableParallelism, homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { findOnPath, npm } from '../../../scripts/programs.mjs';

const VERSION = '4.100.3';
const cache = resolve(process.env.MECHSPEC_WORKBENCH || join(homedir(), '.cache', 'mechspec', 'workbench'));
const installation = join(cache, `code-server-${VERSION}`);
const codeServer = join(installation, 'node_modules', 'code-server');
/** Written last, so that an interrupted install is done again. */
const finishedMark = join(installation, 'finished');

/** The entry script of code-server, which is installed on first use. */
export function ensureCodeServer() {
  if (!existsSync(finishedMark)) install();
  return join(codeServer, 'out', 'node', 'entry.js');
}

function install() {
  const ripgrep = findOnPath('rg');
  if (!ripgrep) throw new Error('code-server needs ripgrep. Install it so that `rg` is on PATH.');
  console.log(`Installing code-server ${VERSION} in ${installation}. This needs a C++ compiler and a few minutes.`);
  rmSync(installation, { recursive: true, force: true });
  mkdirSync(installation, { recursive: true });
  writeFileSync(join(installation, 'package.json'), JSON.stringify({ dependencies: { 'code-server': VERSION } }));

  const vscode = join(codeServer, 'lib', 'vscode');
  installDependencies(installation, ['argon2']);
  installDependencies(vscode, ['@vscode/spdlog', 'native-watchdog']);
  installDependencies(join(vscode, 'extensions'), []);

  // The skipped install scripts would have provided these two.
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  const ripgrepFolder = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(ripgrepFolder, { recursive: true });
  symlinkSync(ripgrep, join(ripgrepFolder, 'rg'));
  writeFileSync(finishedMark, '');
}

/** Install scripts fetch binaries from outside the registry, so they are skipped and the addons are compiled. */
function installDependencies(cwd, addons) {
  npm(['install', '--ignore-scripts', '--omit=dev', '--no-audit', '--no-fund', '--loglevel=error'], { cwd });
  if (addons.length === 0) return;
  const env = { ...process.env, npm_config_build_from_source: 'true', JOBS: String(availableParallelism()) };
  npm(['rebuild', ...addons], { cwd, env });
}
