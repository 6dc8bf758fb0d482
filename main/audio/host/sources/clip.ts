import type { Planes } from '../../../../dsp/core/audio.js';
import { FEED_PLANE } from '../../shared/layout.js';

/** Stereo audio at the stream's rate, which can be read from any place. */
export interface Clip {
  readonly frames: number;
  /** Fills the planes. Past the end there is silence. */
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

/** A clip of four planes: the audio, and then its key, which is silent if there is none. */
export function withKey(audio: Clip, key: Clip | undefined): Clip & { hasKey: boolean } {
  return {
    frames: audio.frames,
    hasKey: key !== undefined,
    read(position, planes) {
      audio.read(position, planes.slice(0, FEED_PLANE.key));
      if (key) key.read(position, planes.slice(FEED_PLANE.key));
      else for (const plane of planes.slice(FEED_PLANE.key)) plane.fill(0);
    },
    close() {
      audio.close();
      key?.close();
    },
  };
}
