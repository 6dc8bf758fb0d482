import type { Frame } from '../../ipc/frame.js';
import { STOPPED, type Region, type Transport } from '../../ipc/state.js';
import type { FileSource } from '../audio/shared/protocol.js';
import { messageOf } from '../errors.js';
import { LoadedFiles, type FileState } from './loaded-files.js';
import type { PlayableFile } from './playable-files.js';
import type { Store } from './store.js';
import type { Tasks } from './tasks.js';

/** The transport of the loaded file. */
export class Player {
  private readonly files: LoadedFiles;
  private seconds = 0;
  /** Whether to play once the files have been loaded again. */
  private resumes = false;
  /** The cue at which the host gave up on the files. It tries again at the next. */
  private failedCue: number | undefined;

  constructor(
    private readonly store: Store,
    tasks: Tasks,
  ) {
    this.files = new LoadedFiles(store, tasks, {
      changing: () => {
        this.resumes ||= store.state.transport.isPlaying;
        this.showPlaying(false);
      },
      settled: () => void this.reload(),
    });
  }

  get file(): PlayableFile | undefined {
    return this.files.file;
  }

  get keyFile(): PlayableFile | undefined {
    return this.files.keyFile;
  }

  /** What the host needs to play it from where it now is. */
  get source(): FileSource | undefined {
    const { file, seconds } = this;
    const { isPlaying, isLooping, region, cue } = this.store.state.transport;
    if (!file) return undefined;
    return {
      kind: 'file',
      files: { audio: file.pcm, key: this.keyFile?.pcm },
      isPlaying,
      cue,
      seconds,
      loop: isLooping ? (region ?? { start: 0, end: file.facts.seconds }) : null,
    };
  }

  /** If the new file cannot be opened, the old one stays. */
  async open(path: string): Promise<void> {
    const file = await this.files.load(path, 'open');
    if (file) this.start(this.files.adopt(file, this.keyFile));
  }

  async openKey(path: string): Promise<void> {
    const file = await this.files.load(path, 'openKey');
    if (file) this.setKey(file);
  }

  setKey(keyFile: PlayableFile | undefined): void {
    this.carryOn(this.files.adopt(this.file, keyFile));
  }

  close(): void {
    this.start(this.files.adopt(undefined, undefined));
  }

  async setPlaying(isPlaying: boolean): Promise<void> {
    const { files, store } = this;
    if (isPlaying && this.file) store.set({ source: 'file' });
    this.resumes = isPlaying && files.findStale() !== undefined;
    if (this.resumes) return files.isOpening ? undefined : this.reload();
    if (!isPlaying || this.failedCue !== store.state.transport.cue) return this.showPlaying(isPlaying);
    files.dismissNotices();
    this.seek(this.seconds, { isPlaying });
  }

  /** The host could not read the files at `cue`. */
  fail(message: string, cue: number): void {
    if (cue !== this.store.state.transport.cue) return;
    this.failedCue = cue;
    if (!this.files.lookForChange()) this.files.notify('error', message);
    this.showPlaying(false);
  }

  seek(seconds: number, changes: Partial<Transport> = {}, files?: FileState): void {
    const { transport } = this.store.state;
    this.seconds = Math.min(seconds, this.file?.facts.seconds ?? 0);
    // A seek past the loop leaves it. The region stays marked.
    const isLooping = transport.isLooping && this.seconds < (transport.region?.end ?? Infinity);
    this.store.set({
      ...files,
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

  private showPlaying(isPlaying: boolean): void {
    this.store.set({ transport: { ...this.store.state.transport, isPlaying } });
  }

  private async reload(): Promise<void> {
    try {
      await this.files.reload((state) => this.carryOn(state));
    } catch (error) {
      // A file that comes back later must not start to play by itself.
      this.resumes = false;
      this.showPlaying(false);
      this.files.dismissNotices();
      this.files.notify('error', messageOf(error));
    }
  }

  private start(files: FileState): void {
    const { source, transport } = this.store.state;
    this.seconds = 0;
    this.resumes = false;
    this.store.set({
      ...files,
      source: files.file ? 'file' : source === 'file' ? 'demo' : source,
      transport: { ...STOPPED, isPlaying: files.file !== null, cue: transport.cue + 1 },
    });
  }

  /** The position and the loop stay, as far as they fit the file. */
  private carryOn(files: FileState): void {
    const { region, isLooping, isPlaying } = this.store.state.transport;
    const end = files.file?.seconds ?? 0;
    const changes = {
      isPlaying: isPlaying || this.resumes,
      isLooping,
      region: region && region.start < end ? { ...region, end: Math.min(region.end, end) } : null,
    };
    this.resumes = false;
    this.seek(this.seconds < end ? this.seconds : 0, changes, files);
  }
}
