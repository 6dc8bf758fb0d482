// The thread in which `runJob` does its work.
import { parentPort, workerData } from 'node:worker_threads';
import { messageOf } from '../errors.js';
import { exportEnvelope } from './envelope.js';
import { overview, unpack } from './playable.js';
import { renderFile } from './render.js';

const JOBS = { render: renderFile, envelope: exportEnvelope, unpack, overview };
export type Jobs = typeof JOBS;
export type FromJob = { progress: number } | { result: unknown } | { error: string };

const port = parentPort!;
const post = (message: FromJob) => port.postMessage(message);
const cancellation = new AbortController();
port.once('message', () => cancellation.abort());

let percent = 0;
function onProgress(progress: number): void {
  if (Math.floor(100 * progress) === percent) return;
  percent = Math.floor(100 * progress);
  post({ progress });
}

const { name, request } = workerData as { name: keyof Jobs; request: never };
void JOBS[name](request, { signal: cancellation.signal, onProgress })
  .then(
    (result) => post({ result }),
    (error: unknown) => post({ error: messageOf(error) }),
  )
  .finally(() => port.close());
