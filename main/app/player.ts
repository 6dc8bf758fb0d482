import type { Frame } from '../../ipc/frame.js';
import { STOPPED, type Region, type Transport } from '../../ipc/state.js';
import type { FileSource } from '../audio/shared/protocol.js';
import { runJob } from '../files/run-job.js';
import { makePlayable, releasePlayable, type PlayableFile } from './playable-files.js';
import type { Store } from './store.js';
import type { Tasks } from './tasks.js';

/** The loaded file and its transport. */
export class Player {
  file: PlayableFile | undefined;
  keyFile: PlayableFile | undefined;
  private seconds = 0;
  private scan = new AbortController();

  constructor(
    private readonly store: Store,
    private readonly tasks: Tasks,
  ) {}

  /** What the host needs to play it from where it now is. */
  get source(): FileSource | undefined {
    const { file, seconds } = this;
    const { isPlaying, isLooping, region, cue } = this.store.state.transport;
    if (!file) return undefined;
    return {
      kind: 'file',
      files: { audio: file.pcmPath, key: this.keyFile?.pcmPath },
      isPlaying,
      cue,
      seconds,
      loop: isLooping ? (region ?? { start: 0, end: file.facts.seconds }) : null,
    };
  }

  /** If the new file cannot be opened, the old one stays. */
  async open(path: string): Promise<void> {
    const file = await this.load(path);
    if (!file) return;
    this.replace(file);
    if (file.peaks) return;

    // It plays already. The overview follows, and a file that fails here fails in the player too.
    const { signal } = this.scan;
    runJob('overview', { input: file.pcmPath }, { signal }).then(
      ({ peaks }) => signal.aborted || this.store.set({ overview: peaks }),
      () => undefined,
    );
  }

  async openKey(path: string): Promise<void> {
    const file = await this.load(path);
    if (file) this.setKey(file);
  }

  setKey(file: PlayableFile | undefined): void {
    releasePlayable(this.keyFile);
    this.keyFile = file;
    this.store.set({ keyFile: file?.facts ?? null });
  }

  close(): void {
    this.replace(undefined);
    this.setKey(undefined);
  }

  setPlaying(isPlaying: boolean): void {
    this.store.set({
      transport: { ...this.store.state.transport, isPlaying },
      ...(isPlaying && this.file && { source: 'file' }),
    });
  }

  seek(seconds: number, changes: Partial<Transport> = {}): void {
    const { transport } = this.store.state;
    this.seconds = Math.min(seconds, this.file?.facts.seconds ?? 0);
    // A seek past the loop leaves it. The region stays marked.
    const isLooping = transport.isLooping && this.seconds < (transport.region?.end ?? Infinity);
    this.store.set({
      transport: { ...transport, isLooping, ...changes, cue: transport.cue + 1, seconds: this.seconds },
    });
  }

  setLoop({ isLooping, region }: { isLooping: boolean; region: Region | null }): void {
    const isOutside =
      isLooping && region !== null && (this.seconds < region.start || this.seconds >= region.end);
    this.seek(isOutside ? region.start : this.seconds, { isLooping, region });
  }

  follow({ position }: Frame): void {
    if (!this.file || position.cue !== this.store.state.transport.cue) return;
    if (position.seconds === Infinity) this.seek(0, { isPlaying: false });
    else this.seconds = position.seconds;
  }

  private async load(path: string): Promise<PlayableFile | undefined> {
    this.tasks.cancel('open');
    const file = await makePlayable(path, this.tasks);
    for (const warning of file?.warnings ?? []) this.store.notify('warning', `${warning}.`, 'openFile');
    return file;
  }

  private replace(file: PlayableFile | undefined): void {
    const { source, transport } = this.store.state;
    releasePlayable(this.file);
    this.scan.abort();
    this.scan = new AbortController();
    this.file = file;
    this.seconds = 0;
    this.store.set({
      file: file?.facts ?? null,
      overview: file?.peaks ?? null,
      source: file ? 'file' : source === 'file' ? 'demo' : source,
      transport: { ...STOPPED, isPlaying: file !== undefined, cue: transport.cue + 1 },
    });
  }
}
