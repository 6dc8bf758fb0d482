// The process in which a `JobRunner` does its work, one job at a time, until it is killed.
import type { ChildProcess } from 'node:child_process';
import { subscribe } from 'node:diagnostics_channel';
import { die } from '../child.js';
import { messageOf, rootCodeOf } from '../errors.js';
import { exportEnvelope } from './envelope.js';
import { adoptTag } from './part-files.js';
import { overview, unpack } from './playable.js';
import { CodecReader } from './read/codec-reader.js';
import { renderFile } from './render.js';

const JOBS = { render: renderFile, envelope: exportEnvelope, unpack, overview };
export type Jobs = typeof JOBS;
export type ToJob = { name: keyof Jobs; request: object; tag: string } | 'cancel';
export type Outcome = { result: unknown; isWorn: boolean } | { error: string; code: string | undefined };
export type FromJob = { progress: number } | Outcome;

/** Engines and decoders give their memory back late or never, so a process that has grown past this is replaced. */
const MAX_RESIDENT_BYTES = 256 * 2 ** 20;

const post = (message: FromJob) => void process.send?.(message, () => undefined);
const cancellation = new AbortController();
let work = Promise.resolve();

/** Progress is posted this often even if it stands still, since it also shows that the job has not hung. */
const PROGRESS_INTERVAL_MS = 30;
let postedAtMs = 0;

function onProgress(progress: number): void {
  if (performance.now() - postedAtMs < PROGRESS_INTERVAL_MS) return;
  postedAtMs = performance.now();
  post({ progress });
}

process.on('message', (message: ToJob) => {
  if (message === 'cancel') return cancellation.abort();
  adoptTag(message.tag);
  postedAtMs = performance.now();
  work = JOBS[message.name](message.request as never, { signal: cancellation.signal, onProgress }).then(
    (result) =>
      post({ result, isWorn: CodecReader.hasMetDamage || process.memoryUsage.rss() > MAX_RESIDENT_BYTES }),
    (error: unknown) => post({ error: messageOf(error), code: rootCodeOf(error) }),
  );
});

// A job that waits for a hung FFmpeg would never see that it is cancelled, and FFmpeg would outlive it.
subscribe('child_process', (message) => {
  const child = (message as { process: ChildProcess }).process;
  const kill = () => void child.kill('SIGKILL');
  cancellation.signal.addEventListener('abort', kill);
  child.once('close', () => cancellation.signal.removeEventListener('abort', kill));
});

// Asked to stop, or left without a parent, it removes its half-written file first. If it is killed, the parent does.
for (const event of ['SIGINT', 'SIGTERM', 'SIGHUP', 'disconnect'])
  process.on(event, () => cancellation.abort());
process.on('disconnect', () => void work.then(die));
