import { createPlanes, slicePlanes, type Planes } from '../../../../dsp/core/audio.js';
import type { Clip } from './clip.js';

/** In frames. The end is the first frame that is not played. */
export interface LoopFrames {
  start: number;
  end: number;
}

const SEAM_FRAMES = 128;

/** Plays a clip from a position, round a loop if it has one. */
export class Playhead {
  constructor(
    private readonly clip: Clip,
    public position: number,
    private readonly loop?: LoopFrames,
  ) {
    if (loop && position >= loop.end) this.position = loop.start;
  }

  get hasEnded(): boolean {
    return !this.loop && this.position >= this.clip.frames;
  }

  read(planes: Planes): void {
    const { clip, loop } = this;
    for (let done = 0; done < planes[0].length;) {
      const frames = Math.min(planes[0].length - done, (loop?.end ?? Infinity) - this.position);
      const part = slicePlanes(planes, done, done + frames);
      clip.read(this.position, part);
      if (loop && loop.start >= SEAM_FRAMES && this.position + frames > loop.end - SEAM_FRAMES)
        this.hideSeam(part, loop);
      this.position += frames;
      if (this.position === loop?.end) this.position = loop.start;
      done += frames;
    }
  }

  /** The end of the loop fades into what comes just before its start. The length stays exact, and the downbeat whole. */
  private hideSeam(planes: Planes, loop: LoopFrames): void {
    const leadIn = createPlanes(planes.length, SEAM_FRAMES);
    this.clip.read(loop.start - SEAM_FRAMES, leadIn);
    const seamAt = loop.end - SEAM_FRAMES - this.position;
    planes.forEach((plane, c) => {
      for (let i = Math.max(0, seamAt); i < plane.length; i++)
        plane[i] += ((leadIn[c][i - seamAt] - plane[i]) * (i - seamAt + 1)) / SEAM_FRAMES;
    });
  }
}
