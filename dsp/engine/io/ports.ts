import { Bus, createBus } from '../core/track';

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

  constructor(channels: i32, keyChannels: i32) {
    this.input = createBus(channels, BUFFER_FRAMES);
    this.sidechain = createBus(keyChannels, BUFFER_FRAMES);
    this.output = createBus(channels, BUFFER_FRAMES);
    this.envelope = createBus(keyChannels, BUFFER_FRAMES);
    this.key = createBus(keyChannels, BUFFER_FRAMES);
  }
}
