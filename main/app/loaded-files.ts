import { basename } from 'node:path';
import type { Notice } from '../../ipc/effect/state.js';
import type { AppState } from '../../ipc/state.js';
import { hasChanged } from '../files/file-stamp.js';
import { shortKeyWarning } from '../files/key-stream.js';
import { runJob } from '../files/run-job.js';
import { FileWatch } from './file-watch.js';
import { makePlayable, releasePlayable, type OpenKind, type PlayableFile } from './playable-files.js';
import type { Store } from './store.js';
import type { Tasks } from './tasks.js';

export type FileState = Pick<AppState, 'file' | 'keyFile' | 'overview'>;

/** Marks the notices that hold only until the file or its sidechain is next loaded. */
const FILES_NOTICE = 'loadedFiles';

const isStale = (file: PlayableFile | undefined): file is PlayableFile =>
  file !== undefined && (hasChanged(file) || hasChanged(file.pcm));

/** The player's file and its sidechain, watched for changes on disk. */
export class LoadedFiles {
  file: PlayableFile | undefined;
  keyFile: PlayableFile | undefined;
  private scan = new AbortController();
  private watch: FileWatch | undefined;

  constructor(
    private readonly store: Store,
    private readonly tasks: Tasks,
    private readonly listener: { changing(): void; settled(): void },
  ) {}

  get isOpening(): boolean {
    const { open, openKey } = this.store.state.tasks;
    return Boolean(open ?? openKey);
  }

  /** One that is no longer on disk as it was loaded. */
  findStale(): PlayableFile | undefined {
    return [this.file, this.keyFile].find(isStale);
  }

  /** Returns whether there is a change to wait for. */
  lookForChange(): boolean {
    const stale = this.findStale();
    if (stale) this.watch?.report(stale);
    return stale !== undefined;
  }

  async load(path: string, kind: OpenKind): Promise<PlayableFile | undefined> {
    this.tasks.cancel(kind);
    const file = await makePlayable(path, this.tasks, kind);
    for (const warning of file?.warnings ?? []) this.store.notify('warning', `${warning}.`, 'openFile');
    return file;
  }

  /** Loads again what has changed. `apply` is not called if that is cancelled, or other files are chosen meanwhile. */
  async reload(apply: (state: FileState) => void): Promise<void> {
    const old = [this.file, this.keyFile];
    const next = [...old];
    try {
      for (const [i, kind] of (['open', 'openKey'] as const).entries()) {
        const file = old[i];
        if (isStale(file) && !(next[i] = await this.load(file.path, kind))) return;
      }
      if (this.file !== old[0] || this.keyFile !== old[1]) return;
      apply(this.adopt(next[0], next[1]));
      for (const file of next)
        if (file && !old.includes(file))
          this.notify('info', `${file.facts.name} changed on disk, and was loaded again`);
    } finally {
      for (const file of next) if (file !== this.file && file !== this.keyFile) releasePlayable(file);
    }
  }

  /** Makes these the loaded files. The caller stores the result together with a new cue. */
  adopt(file: PlayableFile | undefined, keyFile: PlayableFile | undefined): FileState {
    this.dismissNotices();
    const warning = file && keyFile && shortKeyWarning(keyFile.facts.seconds, file.facts.seconds);
    if (warning) this.notify('warning', `${keyFile.facts.name}: ${warning}`);

    const isNew = file !== this.file;
    if (isNew) {
      releasePlayable(this.file);
      this.scanOverview(file);
    }
    if (keyFile !== this.keyFile) releasePlayable(this.keyFile);
    this.file = file;
    this.keyFile = keyFile;
    this.startWatch();
    return {
      file: file?.facts ?? null,
      keyFile: keyFile?.facts ?? null,
      overview: isNew ? (file?.peaks ?? null) : this.store.state.overview,
    };
  }

  notify(tone: Notice['tone'], text: string): void {
    this.store.notify(tone, `${text}.`, FILES_NOTICE);
  }

  dismissNotices(): void {
    this.store.dismiss(({ command }) => command === FILES_NOTICE);
  }

  private startWatch(): void {
    this.watch?.stop();
    const files = [this.file, this.keyFile].filter((file) => file !== undefined);
    this.watch = new FileWatch(files, {
      changing: ({ path }) => {
        this.listener.changing();
        this.dismissNotices();
        this.notify('info', `${basename(path)} is changing on disk, and will be loaded again`);
      },
      settled: () => {
        // Loading now would cancel what the user has asked for.
        if (this.isOpening) return false;
        this.listener.settled();
        return true;
      },
    });
  }

  /** The file plays meanwhile. One that fails here fails in the player too. */
  private scanOverview(file: PlayableFile | undefined): void {
    this.scan.abort();
    const { signal } = (this.scan = new AbortController());
    if (!file || file.peaks) return;
    runJob('overview', { input: file.pcm.path }, { signal }).then(
      ({ peaks }) => signal.aborted || this.store.set({ overview: peaks }),
      () => undefined,
    );
  }
}
