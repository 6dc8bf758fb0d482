import { CHUNK_FRAMES } from '../../portable/timing';
import { Track } from './track';

/** Loops run up to three frames past a chunk's end. */
const ROOM_FRAMES = CHUNK_FRAMES + 4;

/** A delay line whose past is too long to move after every chunk. The chunk slides along a buffer instead. */
export class LongLine {
  /** The present chunk. */
  now: Track;
  private readonly start: Track;
  private readonly end: Track;

  constructor(private readonly historyFrames: i32) {
    const slideFrames = max(historyFrames, 2 * CHUNK_FRAMES);
    const start = Track.create(slideFrames + ROOM_FRAMES, historyFrames);
    this.now = this.start = start;
    this.end = start.from(slideFrames);
  }

  /** The chunk as it was `historyFrames` ago. */
  get oldest(): Track {
    return this.now.delayed(this.historyFrames);
  }

  reset(): void {
    this.now = this.start;
    memory.fill(this.oldest.address, 0, 4 * this.historyFrames);
  }

  endChunk(frames: i32): void {
    this.now = this.now.from(frames);
    if (this.now.address <= this.end.address) return;
    memory.copy(this.start.delayed(this.historyFrames).address, this.oldest.address, 4 * this.historyFrames);
    this.now = this.start;
  }
}
