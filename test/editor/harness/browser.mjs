import { chromium } from 'playwright-core';
import { findOnPath } from '../../../scripts/programs.mjs';

const PROGRAM_NAMES = ['chromium', 'chromium-browser', 'google-chrome'];
export const NO_CHROMIUM = 'Chromium was not found. Put it on PATH, or set CHROMIUM to its full path.';

export function findChromium() {
  return process.env.CHROMIUM || PROGRAM_NAMES.map(findOnPath).find(Boolean);
}

/** A headless page that can reach only 127.0.0.1. */
export async function openLocalPage(viewport = { width: 1600, height: 1000 }) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error(NO_CHROMIUM);
  const browser = await chromium.launch({
    executablePath,
    // Unlike request routing, resolver rules also bind workers, sockets and the browser itself.
    args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1', '--no-proxy-server', '--disable-quic'],
  });
  const page = await browser.newPage({ viewport });
  page.setDefaultTimeout(60_000);
  return { page, close: () => browser.close() };
}
