// Bundles the product into dist/. Nothing there needs node_modules at run time.
import { build } from 'esbuild';

const common = { bundle: true, minify: true, outdir: 'dist', logLevel: 'warning', metafile: true };

await Promise.all([
  build({
    ...common,
    platform: 'node',
    target: 'node20',
    external: ['vscode'],
    entryPoints: { cli: 'server/src/cli/main.ts' },
  }),
]);
