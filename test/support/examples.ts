import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cli';

const folder = join(ROOT, 'examples');

/** Every file in examples/, by name. */
export const EXAMPLE_FILES = Object.fromEntries(
  readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]),
);

export const EXAMPLES = Object.entries(EXAMPLE_FILES).filter(([name]) => name.endsWith('.auction'));
