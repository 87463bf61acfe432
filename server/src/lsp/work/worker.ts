import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../../analysis/shared/declined';
import { watchWork } from '../../numeric/checkpoint';
import { overallShare } from '../../numeric/stages';
import type { Source } from '../source';
import type { Order, Reply, WorkerData } from './channel';
import { JOBS } from './jobs';

const PROGRESS_MS = 100;

class Abandoned extends Error {}

const { cancelled } = workerData as WorkerData;
const reply = (message: Reply): void => parentPort?.postMessage(message);

parentPort?.on('message', async ({ id, job, source, args }: Order) => {
  let [done, told] = [0, performance.now()];
  watchWork((share) => {
    if (Atomics.load(cancelled, 0) === id) throw new Abandoned();
    // Inner steps may report their own small loops, which must not move the bar back.
    if (share !== undefined) done = Math.max(done, overallShare(share));
    if (performance.now() - told < PROGRESS_MS) return;
    told = performance.now();
    reply({ progress: done });
  });
  try {
    reply({ result: await (JOBS[job] as (source: Source, args: unknown) => Promise<unknown>)(source, args) });
  } catch (error) {
    reply(error instanceof Abandoned ? { cancelled: true } : { failure: messageOf(error) });
  }
});
