import { type StatsListener, unwatchFile, watchFile } from 'node:fs';

const POLL_MS = 400;

/**
 * Watches the data files of one spec. It polls, which works in every editor and on network drives, and sees a file
 * that does not exist yet or that a spreadsheet replaces on saving.
 */
export class DataWatcher {
  private watched = new Set<string>();
  private readonly listener: StatsListener;

  constructor(onChange: () => void) {
    // A missing file is reported once at the start, with nothing but zeros.
    this.listener = (now, before) => (now.ctimeMs === 0 && before.ctimeMs === 0 ? undefined : onChange());
  }

  watch(paths: readonly string[]): void {
    const wanted = new Set(paths.filter((path) => !path.includes('\0')));
    for (const path of this.watched) if (!wanted.has(path)) unwatchFile(path, this.listener);
    for (const path of wanted)
      if (!this.watched.has(path)) watchFile(path, { interval: POLL_MS, persistent: false }, this.listener);
    this.watched = wanted;
  }
}
