import { spawnSync } from 'node:child_process';
import { accessSync, constants, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const onWindows = process.platform === 'win32';

/** The full path of a program on PATH, or undefined. */
export function findOnPath(name) {
  const fileNames = onWindows ? [`${name}.exe`, `${name}.cmd`] : [name];
  return (process.env.PATH ?? '')
    .split(delimiter)
    .filter(Boolean)
    .flatMap((folder) => fileNames.map((fileName) => join(folder, fileName)))
    .find(isProgram);
}

function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Runs a program to its end and throws unless it succeeds. Returns its output when `stdio` pipes it. */
export function run(program, args, options = {}) {
  const settings = { stdio: 'inherit', encoding: 'utf8', maxBuffer: Infinity, ...options };
  // Windows starts a batch file only through its command interpreter.
  const { error, status, signal, stdout, stderr } =
    onWindows && program.endsWith('.cmd')
      ? spawnSync([program, ...args].map((word) => `"${word}"`).join(' '), { ...settings, shell: true })
      : spawnSync(program, args, settings);
  if (error) throw error;
  if (status !== 0) {
    const ending = signal ? `was ended by ${signal}` : `exited with status ${status}`;
    throw new Error(`${[program, ...args].join(' ')} ${ending}.\n${stdout ?? ''}${stderr ?? ''}`.trimEnd());
  }
  return stdout;
}

export function npm(args, options) {
  return run(findOnPath('npm') ?? 'npm', args, options);
}
