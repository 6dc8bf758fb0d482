import type { Planes } from '../core/audio.js';

/** Under this energy a channel is silent, and has no phase. */
const SILENT_ENERGY = 1e-9;

/** The correlation of the first two channels: 1 for mono, 0 for unrelated signals and −1 for opposite phase. */
export class CorrelationMeter {
  private left = 0;
  private right = 0;
  private both = 0;

  /** It forgets with a time constant of `memoryFrames`, or never. */
  constructor(private readonly memoryFrames = Infinity) {}

  /** NaN while either channel is silent or missing. */
  get correlation(): number {
    const { left, right, both } = this;
    return Math.min(left, right) > SILENT_ENERGY ? both / Math.sqrt(left * right) : NaN;
  }

  process(planes: Planes): void {
    if (planes.length < 2) return;
    const [a, b] = planes;
    const kept = Math.exp(-a.length / this.memoryFrames);
    let [left, right, both] = [kept * this.left, kept * this.right, kept * this.both];
    for (let i = 0; i < a.length; i++) {
      if (!Number.isFinite(a[i] * b[i])) continue;
      left += a[i] * a[i];
      right += b[i] * b[i];
      both += a[i] * b[i];
    }
    [this.left, this.right, this.both] = [left, right, both];
  }
}
