import { blocksOf, type JobControl } from '../job.js';
import { KeyStream } from '../key-stream.js';
import type { Metadata } from '../metadata/index.js';
import { openAudio } from '../read/open.js';
import type { AudioInfo, AudioReader } from '../read/reader.js';
import type { Block } from './blocks.js';

export interface RenderSource {
  name: string;
  /** The audio from its start. It is called more than once only for settings that `isRepeatedFor`. */
  open: () => Promise<AudioReader>;
  metadata: Metadata;
}

/** Of the progress: the first pass, which only learns the level, and each later one. */
const PASS_SHARES = [0.2, 0.7];
/** And a pass before those, which runs no engine. */
const SURVEY_SHARE = 0.1;

/** A source and its sidechain, read from the start as often as a render needs, under one count of progress. */
export class Readings {
  private readonly open = new Map<AudioReader, string>();
  private readonly gathered = new Set<string>();
  private unread: { reader: AudioReader; keyReader?: AudioReader } | undefined;
  /** How much of the source the present pass has read. */
  progress = 0;
  private finishedPasses = 0;
  private isRepeat = false;
  private done = 0;

  constructor(
    private readonly source: RenderSource,
    private readonly sidechain: string | undefined,
    private readonly control: JobControl,
    private readonly isRepeated: boolean,
  ) {}

  /** Of the passes that have ended. Each names its file, and is given once. */
  get warnings(): string[] {
    return [...this.gathered];
  }

  /** Opens both files, for the pass that follows. */
  async begin(): Promise<{ info: AudioInfo; frames: number | undefined; keyChannels: number | undefined }> {
    const { source, sidechain } = this;
    const reader = await source.open();
    this.open.set(reader, source.name);
    const keyReader = sidechain === undefined ? undefined : await openAudio(sidechain);
    if (keyReader) this.open.set(keyReader, sidechain!);
    this.unread = { reader, keyReader };
    return { info: reader.info, frames: reader.statedFrames, keyChannels: keyReader?.info.channels };
  }

  async *pass({ isSurvey = false } = {}): AsyncGenerator<Block> {
    if (!this.unread) await this.begin();
    const { reader, keyReader } = this.unread!;
    this.unread = undefined;
    const key = keyReader && new KeyStream(keyReader, reader.info.sampleRate);
    // How many passes there will be is not known, so each takes a share of what is left.
    const shareOfRest = isSurvey ? SURVEY_SHARE : PASS_SHARES[Math.min(1, this.finishedPasses)];
    const share = this.isRepeated ? shareOfRest * (1 - this.done) : 1;
    const onProgress = (progress: number) =>
      this.control.onProgress?.(this.done + share * (this.progress = progress));
    const { isRepeat } = this;
    try {
      for await (const audio of blocksOf(reader, { ...this.control, onProgress }, { isRepeat }))
        yield { audio, key: await key?.read(audio[0].length) };
      this.isRepeat = true;
      if (!isSurvey) this.finishedPasses++;
      this.done += share;
    } finally {
      this.close([reader, keyReader]);
    }
  }

  /** Reports the same progress again, to show that work goes on. */
  repeatProgress(): void {
    this.control.onProgress?.(this.done);
  }

  finish(): void {
    this.control.onProgress?.(1);
  }

  close(readers: (AudioReader | undefined)[] = [...this.open.keys()]): void {
    for (const reader of readers) {
      if (!reader || !this.open.has(reader)) continue;
      for (const warning of reader.warnings) this.gathered.add(`${this.open.get(reader)}: ${warning}`);
      this.open.delete(reader);
      reader.close();
    }
  }
}
