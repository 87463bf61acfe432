// Builds the product, then runs bench/main.ts. Arguments name the groups to run; without any, all run.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { run } from './programs.mjs';

const root = fileURLToPath(new URL('..', import.meta.url));
const outfile = join(root, 'node_modules', '.cache', 'bench.cjs');

run(process.execPath, [join(root, 'scripts', 'build.mjs')], { cwd: root });
mkdirSync(join(outfile, '..'), { recursive: true });
buildSync({
  entryPoints: [join(root, 'bench', 'main.ts')],
  outfile,
  bundle: true,
  platform: 'node',
  external: ['highs'],
  supported: { 'dynamic-import': false },
});
run(process.execPath, [outfile, ...process.argv.slice(2)], { cwd: root });
