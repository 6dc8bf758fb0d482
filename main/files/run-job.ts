import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { bundlePath } from '../bundles.js';
import type { FromJob, Jobs } from './job-worker.js';
import type { JobControl } from './job.js';

/** Does work on a file in a thread of its own. When it is cancelled, the job has cleaned up before this rejects. */
export async function runJob<Name extends keyof Jobs>(
  name: Name,
  request: Parameters<Jobs[Name]>[0],
  { signal, onProgress }: JobControl,
): Promise<Awaited<ReturnType<Jobs[Name]>>> {
  signal?.throwIfAborted();
  const worker = new Worker(bundlePath('job-worker.js'), { workerData: { name, request } });
  const cancel = () => worker.postMessage('cancel');
  let last: FromJob | undefined;
  worker.on('message', (message: FromJob) => {
    if ('progress' in message) onProgress?.(message.progress);
    last = message;
  });
  signal?.addEventListener('abort', cancel);
  await once(worker, 'exit').finally(() => signal?.removeEventListener('abort', cancel));

  if (last && 'result' in last) return last.result as Awaited<ReturnType<Jobs[Name]>>;
  signal?.throwIfAborted();
  throw new Error(last && 'error' in last ? last.error : 'the work stopped unexpectedly');
}
