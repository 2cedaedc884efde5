import { parentPort } from 'node:worker_threads';
import { messageOf } from '../../shared/problem.ts';
import type { WorkerReply, WorkerRequest } from './finding.ts';
import { Harper } from './harper.ts';

const harper = new Harper();

async function answer({ id, text, options }: WorkerRequest): Promise<WorkerReply> {
  try {
    if (options) await harper.configure(options);
    return { id, findings: await harper.check(text) };
  } catch (error) {
    return { id, error: messageOf(error) };
  }
}

// One at a time, so that a request is checked with the options that were in force when it was sent.
let queue = Promise.resolve();
parentPort?.on('message', (request: WorkerRequest) => {
  queue = queue.then(async () => parentPort?.postMessage(await answer(request)));
});
