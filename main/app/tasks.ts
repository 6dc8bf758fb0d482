import type { TaskKind } from '../../ipc/state.js';
import type { JobControl } from '../files/job.js';
import type { Store } from './store.js';

/** Long work with a progress bar and a cancel button: one of each kind at a time. */
export class Tasks {
  private readonly running = new Map<TaskKind, { controller: AbortController; done: Promise<unknown> }>();

  constructor(private readonly store: Store) {}

  /** Replaces any task of its kind. It resolves to undefined if it is cancelled. */
  async run<T>(
    kind: TaskKind,
    label: string,
    work: (control: JobControl) => Promise<T>,
  ): Promise<T | undefined> {
    this.cancel(kind);
    const controller = new AbortController();
    const { signal } = controller;
    const isCurrent = () => this.running.get(kind)?.controller === controller;
    const show = (progress?: number) =>
      this.store.set({
        tasks: {
          ...this.store.state.tasks,
          [kind]: progress === undefined ? undefined : { label, progress },
        },
      });

    show(0);
    const done = work({ signal, onProgress: (progress) => isCurrent() && show(progress) });
    this.running.set(kind, { controller, done });
    try {
      return await done;
    } catch (error) {
      if (signal.aborted) return undefined;
      throw error;
    } finally {
      if (isCurrent()) {
        this.running.delete(kind);
        show();
      }
    }
  }

  cancel(kind: TaskKind): void {
    this.running.get(kind)?.controller.abort();
  }

  /** Resolves once their temporary files are gone. */
  async cancelAll(): Promise<void> {
    for (const kind of this.running.keys()) this.cancel(kind);
    await Promise.allSettled([...this.running.values()].map(({ done }) => done));
  }
}
