import { createPlanes, slicePlanes, type Planes } from '../../../dsp/core/audio.js';

/** Some audio, with its stretch of the sidechain. It is valid until the next one is asked for. */
export interface Block {
  audio: Planes;
  key?: Planes;
}

export type Blocks = AsyncIterable<Block> | Iterable<Block>;

/** The whole source, from its start, each time that it is called. */
export type Pass = () => Blocks;

export const framesOf = ({ audio }: Block): number => audio[0].length;

export const mapBlock = ({ audio, key }: Block, change: (planes: Planes) => Planes): Block => ({
  audio: change(audio),
  key: key && change(key),
});

export const copyOf = (block: Block): Block =>
  mapBlock(block, (planes) => planes.map((plane) => plane.slice()));

export const firstFrames = (block: Block, frames: number): Block =>
  mapBlock(block, (planes) => slicePlanes(planes, 0, frames));

export const silenceLike = (block: Block, frames: number): Block =>
  mapBlock(block, (planes) => createPlanes(planes.length, frames));

/** A stream that can be looked into before it is read. */
export class ReadAhead implements AsyncIterable<Block> {
  private readonly source: AsyncIterator<Block>;
  private readonly held: Block[] = [];

  constructor(blocks: Blocks) {
    this.source = (async function* () {
      yield* blocks;
    })();
  }

  /** The next so many frames, or all that are left. */
  async peek(frames: number): Promise<Block[]> {
    const blocks: Block[] = [];
    for (let left = frames; left > 0; left -= framesOf(blocks.at(-1))) {
      if (blocks.length === this.held.length) {
        const next = await this.source.next();
        if (next.done) break;
        this.held.push(copyOf(next.value));
      }
      blocks.push(firstFrames(this.held[blocks.length], left));
    }
    return blocks;
  }

  /** Makes a block that has just been read the next one again. */
  putBack(block: Block): void {
    this.held.unshift(copyOf(block));
  }

  async close(): Promise<void> {
    await this.source.return?.();
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Block> {
    try {
      for (;;) {
        const next =
          this.held.length > 0 ? { done: false, value: this.held.shift()! } : await this.source.next();
        if (next.done) return;
        yield next.value;
      }
    } finally {
      await this.close();
    }
  }
}
