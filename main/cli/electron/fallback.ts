import type { Notify } from './download.js';

/** A stock Electron for Linux x64, taken out of a package of some other program. */
export interface Fallback {
  readonly version: string;
  /** Where it comes from, as a user is told. */
  readonly origin: string;
  /** What a user gives up by running on it. */
  readonly drawback: string;
  /** What it needs on its command line. */
  readonly switches: readonly string[];
  /** Where the bare runtime is, once it has been fetched. Its program is called `electron`. */
  folder(): string;
  /** Puts the runtime in `folder()`, or throws the reason why it cannot. */
  fetch(notify: Notify): void;
  executableFor(appFolder: string): string;
}
