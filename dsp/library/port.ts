import type { Planes } from '../core/audio.js';

/** Below this a loop copies faster than a call to `set`. */
const MIN_SET_FRAMES = 32;

/** One of the engine module's buffers, for each channel. Nothing here allocates, as `subarray` would. */
export class Port {
  private readonly buffers: Float32Array[];
  /** For each channel, a view of its first 2ⁿ frames for each n. */
  private readonly heads: Float32Array[][];

  constructor(memory: ArrayBuffer, addressOf: (channel: number) => number, channels: number, frames: number) {
    this.buffers = Array.from({ length: channels }, (_, c) => new Float32Array(memory, addressOf(c), frames));
    this.heads = this.buffers.map((buffer) =>
      Array.from({ length: Math.log2(frames) + 1 }, (_, n) =>
        2 ** n < MIN_SET_FRAMES ? buffer : buffer.subarray(0, 2 ** n),
      ),
    );
  }

  write(planes: Planes, offset: number, frames: number): void {
    for (let c = 0; c < planes.length; c++) {
      const buffer = this.buffers[c];
      const plane = planes[c];
      if (frames === plane.length) buffer.set(plane);
      else for (let i = 0; i < frames; i++) buffer[i] = plane[offset + i];
    }
  }

  read(planes: Planes, offset: number, frames: number): void {
    for (let c = 0; c < planes.length; c++) {
      const buffer = this.buffers[c];
      const plane = planes[c];
      const head = this.heads[c][31 - Math.clz32(frames)];
      const copied = head.length <= frames ? head.length : 0;
      if (copied > 0) plane.set(head, offset);
      for (let i = copied; i < frames; i++) plane[offset + i] = buffer[i];
    }
  }
}
