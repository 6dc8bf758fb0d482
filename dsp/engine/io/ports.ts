import { Bus, createBus, Track } from '../core/track';

/** The longest block of one call to `process`. */
export const MAX_BLOCK_FRAMES = 4096;
/** Loops run up to three frames past a block's end. */
const BUFFER_FRAMES = MAX_BLOCK_FRAMES + 4;

/** The buffers that the caller fills and reads. */
export class Ports {
  readonly input: Bus;
  readonly sidechain: Bus;
  readonly output: Bus;
  /** The envelope of each channel of the key, which has no latency, and the key after its high-pass. */
  readonly envelope: Bus;
  readonly key: Bus;
  private readonly outputChunk: Bus;

  constructor(channels: i32, keyChannels: i32) {
    this.input = createBus(channels, BUFFER_FRAMES);
    this.sidechain = createBus(keyChannels, BUFFER_FRAMES);
    this.output = createBus(channels, BUFFER_FRAMES);
    this.envelope = createBus(keyChannels, BUFFER_FRAMES);
    this.key = createBus(keyChannels, BUFFER_FRAMES);
    this.outputChunk = new StaticArray<Track>(channels);
  }

  /** Whether the input and the sidechain are all +0. Bypass must pass on a −0. */
  isBlank(offset: i32, frames: i32, hasSidechain: boolean): boolean {
    for (let c = 0; c < this.input.length; c++)
      if (!this.input[c].from(offset).hasNoBits(-1, frames)) return false;
    for (let c = 0; hasSidechain && c < this.sidechain.length; c++)
      if (!this.sidechain[c].from(offset).hasNoBits(-1, frames)) return false;
    return true;
  }

  /** Fills the outputs with silence. */
  clear(offset: i32, frames: i32, hasSideOutputs: boolean): void {
    for (let c = 0; c < this.output.length; c++) this.output[c].from(offset).fill(0, frames);
    for (let c = 0; hasSideOutputs && c < this.key.length; c++) {
      this.envelope[c].from(offset).fill(0, frames);
      this.key[c].from(offset).fill(0, frames);
    }
  }

  /** The output from `offset` on, for the stages to work in. It lasts until the next call. */
  outputFrom(offset: i32): Bus {
    for (let c = 0; c < this.output.length; c++) this.outputChunk[c] = this.output[c].from(offset);
    return this.outputChunk;
  }
}
