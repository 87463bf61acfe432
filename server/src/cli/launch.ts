/**
 * Starts the command line from V8's compiled code, which the build saves after a first solve. Compiling is most of the
 * time that a small spec takes. V8 ignores a cache from another version, and compiles as usual.
 */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

const [filename, cache] = ['main.js', 'main.cache'].map((name) => join(__dirname, name));
const saving = process.env.MECHSPEC_SAVE_CACHE !== undefined;
const script = new Script(`(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`, {
  filename,
  cachedData: !saving && existsSync(cache) ? readFileSync(cache) : undefined,
});
if (saving) process.on('exit', () => writeFileSync(cache, script.createCachedData()));
(script.runInThisContext() as (load: NodeJS.Require, folder: string) => void)(require, __dirname);
