import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { basename, join } from 'node:path';
import { standalonePage } from '../../analysis/shared/page';
import { snapshot } from '../../analysis/views/views';
import { replaceFile } from '../files';
import { solveFile, type SpecOptions } from '../spec';
import { print, printable, UsageError } from '../terminal';

export async function reportCommand(file: string, options: SpecOptions & { readonly output: string }): Promise<void> {
  const { output } = options;
  const spec = await solveFile(file, options);
  if (!spec) return;
  if (existsSync(output) && (realpathSync(output) === realpathSync(file) || /\.(auction|csv)$/i.test(output)))
    throw new UsageError(`${output} is a spec or its data, and the page would replace it. Name an .html file.`);
  const [script, style] = ['webview.js', 'webview.css'].map((name) => readFileSync(join(__dirname, name), 'utf8'));
  replaceFile(output, await standalonePage(await snapshot(spec, basename(file)), { script, style }));
  print(`Wrote ${printable(output)}`);
}
