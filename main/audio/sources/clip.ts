import type { Planes } from '../../../dsp/core/audio.js';

/** Stereo audio at the stream's rate, which can be read from any place. */
export interface Clip {
  readonly frames: number;
  /** Fills both planes. Past the end there is silence. */
  read(position: number, planes: Planes): void;
  close(): void;
}

export function memoryClip(audio: Planes): Clip {
  return {
    frames: audio[0].length,
    read: (position, planes) =>
      planes.forEach((plane, c) => plane.fill(0).set(audio[c].subarray(position, position + plane.length))),
    close: () => undefined,
  };
}
