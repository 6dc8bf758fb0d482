import type { Route } from '../../devices/route.js';
import type { PortAudio } from '../../portaudio/portaudio.js';

/** What a driver calls for each block. Samples are interleaved, with the route's channel counts. */
export interface BlockHandler {
  process(input: Float32Array, output: Float32Array): void;
  countXrun(): void;
  readonly isStopping: boolean;
}

export interface OpenStream {
  /** The estimated round trip. */
  readonly latencyFrames: number;
  /** Runs until the handler is stopping, and closes. If the device vanishes it may never settle. */
  run(handler: BlockHandler): Promise<void> | void;
}

export type Driver = (route: Route, portAudio: PortAudio) => OpenStream;
