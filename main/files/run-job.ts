import { forkBundle } from '../child.js';
import { FileError } from '../errors.js';
import type { FromJob, Jobs, Outcome, ToJob } from './job-process.js';
import type { JobControl } from './job.js';

/**
 * Does work on a file in a process of its own. When it is cancelled, the job has cleaned up before this rejects.
 *
 * A thread would not do. One that ends while V8 is still compiling for it can deadlock (nodejs/node#54918), and
 * then neither the job nor the app around it can ever end.
 */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  request: Parameters<Jobs[Name]>[0],
  { signal, onProgress }: JobControl,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  signal?.throwIfAborted();
  const job = forkBundle<ToJob, FromJob>('job-process.js');
  const cancel = () => job.send('cancel');
  let outcome: Outcome | undefined;
  job.onMessage((message) => {
    if ('progress' in message) return onProgress?.(message.progress);
    outcome = message;
    job.kill();
  });
  job.send({ name, request });
  signal?.addEventListener('abort', cancel);
  await job.exited;
  signal?.removeEventListener('abort', cancel);

  if (outcome && 'result' in outcome) return outcome.result as Awaited<ReturnType<Jobs[Name]>>;
  signal?.throwIfAborted();
  throw outcome
    ? new Error(outcome.error)
    : new FileError(request.input, 'the work on it stopped unexpectedly');
}
