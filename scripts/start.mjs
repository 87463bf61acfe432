// Builds and packages the extension, solves an example, and opens it in VS Code where that is installed.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { findOnPath, run } from './programs.mjs';

const root = join(fileURLToPath(import.meta.url), '..', '..');
const example = join('examples', 'footfall.auction');
const node = (args, options) => run(process.execPath, args, { cwd: root, ...options });

console.log('Building and packaging…');
node([join('scripts', 'package.mjs')], { stdio: ['ignore', 'pipe', 'inherit'] });

console.log(`\n> mechspec solve ${example}\n`);
node([join('dist', 'cli.js'), 'solve', example]);

const vsix = join(root, 'mechspec.vsix');
const code = findOnPath('code');
if (code) {
  console.log(`\nOpening ${example} in a development window. To keep the extension:`);
  console.log(`  code --install-extension "${vsix}"`);
  run(code, [`--extensionDevelopmentPath=${root}`, join(root, 'examples'), join(root, example)]);
} else {
  console.log(`
The extension is packaged as ${vsix}
To install it, run "Extensions: Install from VSIX..." in VS Code and choose that file.
Then open ${example} and run "Auction: Open Preview".`);
}
