/** Tells when something has been silent for long enough that all its state is 0, and its work can be skipped. */
export class Rest {
  private readonly frames: i32;
  private silentFrames: i32 = 0;

  constructor(seconds: f64, sampleRate: f64) {
    // At low rates, never less than the longest filter's memory.
    this.frames = max(256, (seconds * sampleRate) as i32);
  }

  get hasBegun(): boolean {
    return this.silentFrames >= this.frames;
  }

  add(isSilent: boolean, frames: i32): void {
    this.silentFrames = isSilent ? min(this.frames, this.silentFrames + frames) : 0;
  }

  end(): void {
    this.silentFrames = 0;
  }
}
