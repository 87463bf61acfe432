import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';

/** Retries an assertion until it holds, and fails with its last error. */
export async function eventually(check) {
  for (const deadline = Date.now() + 45_000; ; await sleep(100)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function shows(locator, pattern) {
  return eventually(async () => assert.match(await locator.innerText({ timeout: 2000 }), pattern));
}
