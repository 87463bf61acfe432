import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { reasonFor } from '../lsp/disk-files';
import { UsageError } from './terminal';

export function readBytes(file: string, most: number): Uint8Array | undefined {
  try {
    const stats = statSync(file);
    if (stats.isCharacterDevice() || stats.isBlockDevice()) throw new Error('It is not a regular file');
    return stats.size > most ? undefined : readFileSync(file);
  } catch (error) {
    throw new UsageError(`Cannot read ${file}. ${reasonFor(error)}`);
  }
}

/** Writes beside the file and renames, so that a failure leaves the old content whole. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  const exists = existsSync(file);
  const target = exists ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  try {
    if (exists && !statSync(target).isFile()) return writeFileSync(target, content);
    const handle = openSync(draft, 'wx', exists ? statSync(target).mode : 0o666);
    try {
      writeFileSync(handle, content);
      fsyncSync(handle);
    } finally {
      closeSync(handle);
    }
    renameSync(draft, target);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new UsageError(`Cannot write ${file}. ${reasonFor(error)}`);
  }
}
