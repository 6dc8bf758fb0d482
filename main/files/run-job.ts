import { forkBundle } from '../child.js';
import { FileError } from '../errors.js';
import type { FromJob, Jobs, Outcome, ToJob } from './job-process.js';
import type { JobControl } from './job.js';
import { newTag, removeParts } from './part-files.js';

/** A cancelled job that has not answered by then is killed. */
const CANCEL_DEADLINE_MS = 1000;

/**
 * Does work on a file in a process of its own. Cancelled or killed, its half file is gone before this rejects.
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
  const job = forkBundle<ToJob, FromJob>('job-process.js', { outlivesParent: true });
  const tag = newTag();
  let deadline: NodeJS.Timeout | undefined;
  const cancel = () => {
    job.send('cancel');
    deadline = setTimeout(() => job.kill(), CANCEL_DEADLINE_MS);
  };
  let outcome: Outcome | undefined;
  job.onMessage((message) => {
    if ('progress' in message) return onProgress?.(message.progress);
    outcome = message;
    job.kill();
  });
  job.send({ name, request, tag });
  signal?.addEventListener('abort', cancel);
  await job.exited;
  signal?.removeEventListener('abort', cancel);
  clearTimeout(deadline);
  // The folder may have gone too, and then the job's death is still the thing to report.
  if (!outcome && 'output' in request && typeof request.output === 'string')
    await removeParts(request.output, tag).catch(() => undefined);

  if (outcome && 'result' in outcome) return outcome.result as Awaited<ReturnType<Jobs[Name]>>;
  signal?.throwIfAborted();
  throw outcome
    ? new Error(outcome.error)
    : new FileError(request.input, 'the work on it stopped unexpectedly');
}
