import { CHUNK_FRAMES, framesIn } from './timing';

/** A burst of under 1 ms lies within three pieces of this length. */
const PIECE_MS = 0.5;
const BURST_PIECES: i32 = 3;
/** 20 dB */
const MIN_RATIO = 10.0;

/** Tells whether a short stretch of sound is a click: a burst of under 1 ms, 20 dB or more over all the rest. */
export class ClickFinder {
  /** The caller fills it with a chunk's magnitudes, and then calls `add`. */
  readonly magnitudes: Float32Array = new Float32Array(CHUNK_FRAMES);
  private readonly pieceFrames: i32;
  private readonly peaks: Float32Array;
  private piece: i32 = 0;
  private position: i32 = 0;

  constructor(sampleRate: number, maxFrames: i32) {
    const pieceFrames = Math.max(1, framesIn(PIECE_MS, sampleRate)) as i32;
    this.pieceFrames = pieceFrames;
    this.peaks = new Float32Array((Math.ceil((maxFrames as number) / pieceFrames) as i32) + 1);
  }

  get hasClick(): boolean {
    const peaks = this.peaks;
    let highest = 0.0;
    for (let n = 0; n <= this.piece; n++) highest = Math.max(highest, peaks[n]);
    let first = -1;
    for (let n = 0; n <= this.piece; n++) {
      if (MIN_RATIO * peaks[n] <= highest) continue;
      if (first < 0) first = n;
      if (n - first >= BURST_PIECES) return false;
    }
    return first >= 0;
  }

  restart(): void {
    this.peaks.fill(0);
    this.piece = this.position = 0;
  }

  /** Silence. */
  skip(frames: i32): void {
    for (this.position += frames; this.position >= this.pieceFrames; this.piece++)
      this.position -= this.pieceFrames;
  }

  add(frames: i32): void {
    const magnitudes = this.magnitudes;
    for (let start = 0; start < frames;) {
      const end = Math.min(frames, start + this.pieceFrames - this.position) as i32;
      let peak = this.peaks[this.piece];
      for (let i = start; i < end; i++) if (magnitudes[i] > peak) peak = magnitudes[i];
      this.peaks[this.piece] = peak;
      this.skip(end - start);
      start = end;
    }
  }
}
