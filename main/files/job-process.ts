// The process in which `runJob` does its work. It gives its outcome, and is then killed.
import { die } from '../child.js';
import { messageOf } from '../errors.js';
import { exportEnvelope } from './envelope.js';
import { adoptTag } from './part-files.js';
import { overview, unpack } from './playable.js';
import { renderFile } from './render.js';

const JOBS = { render: renderFile, envelope: exportEnvelope, unpack, overview };
export type Jobs = typeof JOBS;
export type ToJob = { name: keyof Jobs; request: object; tag: string } | 'cancel';
export type Outcome = { result: unknown } | { error: string };
export type FromJob = { progress: number } | Outcome;

const post = (message: FromJob) => void process.send?.(message, () => undefined);
const cancellation = new AbortController();
let work = Promise.resolve();

let percent = 0;
function onProgress(progress: number): void {
  if (Math.floor(100 * progress) === percent) return;
  percent = Math.floor(100 * progress);
  post({ progress });
}

process.on('message', (message: ToJob) => {
  if (message === 'cancel') return cancellation.abort();
  adoptTag(message.tag);
  work = JOBS[message.name](message.request as never, { signal: cancellation.signal, onProgress }).then(
    (result) => post({ result }),
    (error: unknown) => post({ error: messageOf(error) }),
  );
});

// Asked to stop, or left without a parent, it removes its half-written file first. If it is killed, the parent does.
for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
  process.on(event, () => cancellation.abort());
process.on('disconnect', () => void work.then(die));
