// Builds the extension and packs what package.json's `files` lists into mechspec.vsix.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createVSIX } from '@vscode/vsce';
import { run } from './programs.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));

run(process.execPath, [join(root, 'scripts', 'build.mjs')], { cwd: root });
await createVSIX({
  cwd: root,
  packagePath: join(root, 'mechspec.vsix'),
  dependencies: false,
  // Without a repository there is no address to resolve the README's relative links against.
  allowMissingRepository: true,
  rewriteRelativeLinks: false,
});
