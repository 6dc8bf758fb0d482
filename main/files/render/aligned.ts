import { createPlanes, slicePlanes, type Planes } from '../../../dsp/core/audio.js';
import { Engine, type EngineOptions } from '../../../dsp/index.js';
import { firstFrames, framesOf, mapBlock, silenceLike, type Block, type Blocks } from './blocks.js';

/** The engine copies a longer block sample by sample, since it may not allocate a view of part of it. */
const PIECE_FRAMES = 4096;

/** An engine with a buffer for its output. */
export class Runner {
  readonly engine: Engine;
  private buffer: Planes = [];

  constructor(options: EngineOptions) {
    this.engine = new Engine({ ...options, offline: true });
  }

  /** The result is valid until the next call. */
  run(block: Block): Planes {
    if (framesOf(block) > (this.buffer[0]?.length ?? -1))
      this.buffer = createPlanes(this.engine.channels, framesOf(block));
    const output = slicePlanes(this.buffer, 0, framesOf(block));
    for (let start = 0; start < framesOf(block); start += PIECE_FRAMES) {
      const piece = (planes: Planes) => slicePlanes(planes, start, start + PIECE_FRAMES);
      const { audio, key } = mapBlock(block, piece);
      this.engine.process(audio, piece(output), { sidechain: key });
    }
    return output;
  }
}

export interface Alignment {
  /** What comes after the end. By default it is silence. */
  continuation?: () => Blocks;
  /** Sees each block with its output, which still lags it, and may change that. */
  touchUp?: (block: Block, output: Planes) => void;
}

/** The engine's output in time with its input: the latency is dropped from the start, and pushed out at the end. */
export async function* aligned(
  runner: Runner,
  blocks: Blocks,
  { continuation, touchUp }: Alignment = {},
): AsyncGenerator<Planes> {
  const { latencyFrames } = runner.engine;
  let framesToDrop = latencyFrames;
  let last: Block | undefined;
  const run = (block: Block) => {
    const output = runner.run(block);
    touchUp?.(block, output);
    const kept = slicePlanes(output, framesToDrop);
    framesToDrop -= framesOf(block) - kept[0].length;
    return kept;
  };

  for await (const block of blocks) yield run((last = block));
  for (let left = latencyFrames; last && left > 0;) {
    for await (const block of continuation?.() ?? [silenceLike(last, left)]) {
      yield run(firstFrames(block, left));
      if ((left -= framesOf(block)) <= 0) break;
    }
  }
}
