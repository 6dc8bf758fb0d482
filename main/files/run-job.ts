import { forkBundle, type Child } from '../child.js';
import { FileError } from '../errors.js';
import type { FromJob, Jobs, Outcome, ToJob } from './job-process.js';
import { nameOf, type JobControl } from './job.js';
import { newTag, removeParts } from './part-files.js';

/** A cancelled job that has not answered by then is killed. */
const CANCEL_DEADLINE_MS = 1000;

type RequestOf<Name extends keyof Jobs> = Parameters<Jobs[Name]>[0];
type ResultOf<Name extends keyof Jobs> = Awaited<ReturnType<Jobs[Name]>>;

/**
 * Works on files, one at a time, in another process, which is kept for the next file unless a job fails.
 *
 * A thread would not do. One that ends while V8 is still compiling for it can deadlock (nodejs/node#54918), and
 * then neither the job nor the app around it can ever end.
 */
export class JobRunner {
  private child: Child<ToJob, FromJob> | undefined;
  /** It hears `undefined` when the process has ended. */
  private listener: ((message?: FromJob) => void) | undefined;

  /** A job that makes no progress for `maxStallSeconds` is stopped, and fails. */
  constructor(private readonly maxStallSeconds = Infinity) {}

  /** If the job is cancelled or killed, its half-written file is gone before this rejects. */
  async run<Name extends keyof Jobs>(
    name: Name,
    request: RequestOf<Name>,
    control: JobControl,
  ): Promise<ResultOf<Name>> {
    control.signal?.throwIfAborted();
    const tag = newTag();
    const { outcome, hasStalled } = await this.send({ name, request, tag }, control);
    if (outcome && 'result' in outcome) {
      if (outcome.isWorn) await this.close();
      return outcome.result as ResultOf<Name>;
    }

    // A decoder that has failed may have damaged its own memory, which the next file must not inherit.
    await this.close();
    // The folder may have gone too, and then the job's death is still the thing to report.
    if (!outcome && 'output' in request && typeof request.output === 'string')
      await removeParts(request.output, tag).catch(() => undefined);
    control.signal?.throwIfAborted();
    if (hasStalled)
      throw new FileError(
        nameOf(request.input),
        `it was stopped after ${this.maxStallSeconds} s with no progress`,
      );
    throw outcome
      ? new Error(outcome.error, { cause: { code: outcome.code } })
      : new FileError(nameOf(request.input), 'the work on it stopped unexpectedly');
  }

  /** Ends the process. The next job starts a new one. */
  async close(): Promise<void> {
    this.child?.kill();
    await this.child?.exited;
  }

  private start(): Child<ToJob, FromJob> {
    const child = forkBundle<ToJob, FromJob>('job-process.js', { outlivesParent: true });
    child.onMessage((message) => child === this.child && this.listener?.(message));
    void child.exited.then(() => {
      this.child = undefined;
      this.listener?.();
    });
    return child;
  }

  /** There is no outcome if the process ends first. */
  private async send(job: ToJob, { signal, onProgress }: JobControl) {
    const child = (this.child ??= this.start());
    let deadline: NodeJS.Timeout | undefined;
    const cancel = () => {
      child.send('cancel');
      deadline ??= setTimeout(() => child.kill(), CANCEL_DEADLINE_MS);
    };
    let hasStalled = false;
    let stalledSeconds = 0;
    // Ticks are counted in place of time, so that Ctrl-Z or a sleeping laptop is not taken for a stall.
    const watchdog = setInterval(() => {
      hasStalled ||= ++stalledSeconds >= this.maxStallSeconds;
      if (hasStalled) cancel();
    }, 1000);
    signal?.addEventListener('abort', cancel);

    const outcome = await new Promise<Outcome | undefined>((resolve) => {
      this.listener = (message) => {
        stalledSeconds = 0;
        if (message && 'progress' in message) onProgress?.(message.progress);
        else resolve(message);
      };
      child.send(job);
    });
    this.listener = undefined;
    signal?.removeEventListener('abort', cancel);
    clearInterval(watchdog);
    clearTimeout(deadline);
    // A process that was told to cancel takes no more jobs, even if this one finished first.
    if (deadline) await this.close();
    return { outcome, hasStalled };
  }
}

/** Does one job in a process of its own. */
export function runJob<Name extends keyof Jobs>(
  name: Name,
  request: RequestOf<Name>,
  control: JobControl,
): Promise<ResultOf<Name>> {
  const runner = new JobRunner();
  return runner.run(name, request, control).finally(() => runner.close());
}
