import type { BlockingFacts } from '../../portaudio/host-apis.js';

/** A longer buffer would make ALSA deliver in longer periods. This one adds no latency, since it is kept empty. */
const BUFFER_BLOCKS = 3;

export interface CaptureBuffer {
  /** What PortAudio is asked for. */
  bufferFrames: number;
  /** The longest wait between two deliveries, which the bridge has to cover. */
  burstFrames: number;
}

export function planCaptureBuffer(
  { sampleRate, blockFrames }: { sampleRate: number; blockFrames: number },
  periodFrames: number,
  { deliversWholeBuffer, leastBufferMs = 0 }: BlockingFacts,
): CaptureBuffer {
  if (!deliversWholeBuffer)
    return { bufferFrames: BUFFER_BLOCKS * blockFrames, burstFrames: Math.max(blockFrames, periodFrames) };
  // Here the buffer is latency, so it is the shortest that works. A read polls, and can be late by as much again.
  const leastFrames = Math.ceil((leastBufferMs * sampleRate) / 1000);
  const bufferFrames = Math.max(1, Math.ceil(leastFrames / blockFrames)) * blockFrames;
  return { bufferFrames, burstFrames: bufferFrames + leastFrames };
}
