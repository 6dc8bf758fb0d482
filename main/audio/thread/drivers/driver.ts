import type { Route } from '../../devices/route.js';
import type { HostApiFacts } from '../../portaudio/host-apis.js';
import type { Latency, PortAudio } from '../../portaudio/portaudio.js';

/** What a driver calls for each block. Samples are interleaved, with the route's channel counts. */
export interface BlockHandler {
  process(input: Float32Array, output: Float32Array): void;
  countXrun(): void;
  /** With two clocks: how much faster the input's is. */
  setDriftPpm?(ppm: number): void;
  readonly isStopping: boolean;
}

export interface OpenStream {
  /** The round trip, from what the stream reports. */
  readonly latencyFrames: number;
  readonly countsXruns: boolean;
  /** Runs until the handler is stopping, and closes. If the device vanishes it may never settle. */
  run(handler: BlockHandler): Promise<void> | void;
}

export interface DriverSetup {
  readonly portAudio: PortAudio;
  readonly route: Route;
  readonly facts: HostApiFacts;
  /** The device's own period, or the block if that is not known. */
  readonly periodFrames: number;
}

/** A driver's first step may open and close streams to learn about the devices. The second opens the real one. */
export type Driver = (setup: DriverSetup) => (setup: DriverSetup) => OpenStream;

/** The frames that are on their way inside PortAudio and the device. */
export function framesInFlight({ input, output }: Latency, { facts, route }: DriverSetup): number {
  // With one buffer, what is reported for the output leaves out the block that is being played.
  return facts.isOneBuffer ? Math.max(input, output) + route.blockFrames : input + output;
}
