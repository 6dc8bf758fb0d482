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

/** A source and its sidechain, read from the start as often as a render needs, under one count of progress. */
export class Readings {
  private readonly open = new Map<AudioReader, string>();
  private readonly gathered = new Set<string>();
  private unread: { reader: AudioReader; keyReader?: AudioReader } | undefined;
  private finishedPasses = 0;

  constructor(
    private readonly source: RenderSource,
    private readonly sidechain: string | undefined,
    private readonly control: JobControl,
    private readonly passes: number,
  ) {}

  /** Of the passes that have ended. Each names its file, and is given once. */
  get warnings(): string[] {
    return [...this.gathered];
  }

  /** Opens both files, for the pass that follows. */
  async begin(): Promise<{ info: AudioInfo; keyChannels: number | undefined }> {
    const { source, sidechain } = this;
    const reader = await source.open();
    this.open.set(reader, source.name);
    const keyReader = sidechain === undefined ? undefined : await openAudio(sidechain);
    if (keyReader) this.open.set(keyReader, sidechain!);
    this.unread = { reader, keyReader };
    return { info: reader.info, keyChannels: keyReader?.info.channels };
  }

  async *pass(): AsyncGenerator<Block> {
    if (!this.unread) await this.begin();
    const { reader, keyReader } = this.unread!;
    this.unread = undefined;
    const key = keyReader && new KeyStream(keyReader, reader.info.sampleRate);
    const onProgress = (progress: number) =>
      this.control.onProgress?.(Math.min(1, (this.finishedPasses + progress) / this.passes));
    try {
      for await (const audio of blocksOf(reader, { ...this.control, onProgress }))
        yield { audio, key: await key?.read(audio[0].length) };
      this.finishedPasses++;
    } finally {
      this.close([reader, keyReader]);
    }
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
