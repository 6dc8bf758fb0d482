import { Track } from '../core/track';
import { all } from '../core/vector';

const MAX_PIECES = 32;

/** The largest value of the last so many frames, or up to a piece more. It rises at once. */
export class PeakWindow {
  private readonly pieceFrames: i32;
  private readonly pieceCount: i32;
  /** The largest value of each finished piece. */
  private readonly pieces: Track = Track.create(MAX_PIECES);
  private piece: i32 = 0;
  private position: i32 = 0;
  /** The largest of the present piece, and of all the others. */
  private present: v128 = all(0);
  private past: v128 = all(0);

  constructor(frames: f64) {
    const pieceFrames = Math.ceil(frames / MAX_PIECES);
    this.pieceFrames = pieceFrames as i32;
    this.pieceCount = Math.round(frames / pieceFrames) as i32;
  }

  reset(): void {
    this.pieces.fill(0, MAX_PIECES);
    this.piece = this.position = 0;
    this.present = this.past = all(0);
  }

  /** Silence, once the window is empty. */
  skip(frames: i32): void {
    this.position = (this.position + frames) % this.pieceFrames;
  }

  /** In place. */
  process(track: Track, frames: i32): void {
    let present = this.present;
    let past = this.past;
    let position = this.position;
    for (let i = 0; i < frames; i++) {
      present = f32x4.pmax(present, all(track.at(i)));
      track.set(i, f32x4.extract_lane(f32x4.pmax(present, past), 0));
      if (++position < this.pieceFrames) continue;
      this.piece = (this.piece + 1) % this.pieceCount;
      this.pieces.set(this.piece, f32x4.extract_lane(present, 0));
      position = 0;
      present = past = all(0);
      for (let n = 0; n < this.pieceCount; n++) past = f32x4.pmax(past, all(this.pieces.at(n)));
    }
    this.present = present;
    this.past = past;
    this.position = position;
  }
}
