import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
/** Greedy, so that a nested package wins over the one that holds it. */
const PACKAGE_FOLDER = /^(?:\(disabled\):)?(.*node_modules\/(?:@[^/]+\/)?[^/]+)\//;
const NOTICE_FILE = /^(licen[cs]e|copying|notice|third-?party-?notices)/i;
const RULE = '='.repeat(80);

/** Writes the licence of every package that esbuild bundled. The metafiles' paths are relative to the project. */
export function writeLicences(metafiles) {
  // Hundreds of single-function packages share a few texts, so each text is printed once.
  const packagesByText = new Map();
  for (const folder of bundledPackageFolders(metafiles)) {
    const { title, text } = readLicence(folder);
    packagesByText.set(text, (packagesByText.get(text) ?? new Set()).add(title));
  }
  const sections = [...packagesByText].map(([text, titles]) => [RULE, ...titles, RULE, '', text].join('\n'));
  const heading = 'mechspec bundles the packages below. Each list is followed by the licence its packages share.';
  mkdirSync(join(root, 'dist'), { recursive: true });
  writeFileSync(join(root, 'dist', 'THIRD-PARTY-LICENCES.txt'), `${[heading, ...sections].join('\n\n')}\n`);
}

function bundledPackageFolders(metafiles) {
  const folders = metafiles
    .flatMap((metafile) => Object.values(metafile.outputs))
    .flatMap((output) => Object.keys(output.inputs))
    .flatMap((input) => PACKAGE_FOLDER.exec(input)?.[1] ?? []);
  return [...new Set(folders)].sort().map((folder) => resolve(root, folder));
}

function readLicence(folder) {
  const read = (fileName) => readFileSync(join(folder, fileName), 'utf8').replaceAll('\r\n', '\n').trim();
  const { name, version, license } = JSON.parse(read('package.json'));
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && NOTICE_FILE.test(entry.name))
    .map((entry) => entry.name)
    .sort()
    .map(read);
  if (texts.length === 0 && !license) throw new Error(`${name} is bundled but states no licence.`);
  return {
    title: `${name} ${version}${license ? ` (${license})` : ''}`,
    text: texts.join('\n\n') || `Licensed under ${license}. The package ships no licence text.`,
  };
}
