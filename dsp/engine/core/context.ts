import { CHUNK_FRAMES, glideFrames } from '../../portable/timing';
import { Glide, Slope } from './glide';
import { Bus, createBus, Track } from './track';

/** How far back a delay line reaches. The longest latency, at 16×, is 53 frames. */
export const HISTORY_FRAMES = 64;
/** The way up to the curve is half of that. */
export const SHORT_HISTORY_FRAMES = HISTORY_FRAMES / 2;

function keepHistories(lines: Track[], historyFrames: i32, frames: i32): void {
  for (let i = 0; i < lines.length; i++) lines[i].keepHistory(historyFrames, frames);
}

function clearHistories(lines: Track[], historyFrames: i32): void {
  for (let i = 0; i < lines.length; i++) lines[i].delayed(historyFrames).fill(0, historyFrames);
}

/** What a group of stages shares. They ask here for glides and delay lines, which the context then moves and resets. */
export class Context {
  private readonly glides: Glide[] = [];
  private readonly lines: Track[] = [];
  private readonly shortLines: Track[] = [];
  private isAtRest: boolean = false;

  constructor(
    readonly sampleRate: f64,
    readonly channels: i32,
  ) {}

  glide(slope: Slope = Slope.linear): Glide {
    const glide = new Glide(glideFrames(this.sampleRate), slope);
    this.glides.push(glide);
    return glide;
  }

  /** Tracks that can be read up to `HISTORY_FRAMES` back. */
  delayLines(channels: i32): Bus {
    const bus = createBus(channels, CHUNK_FRAMES, HISTORY_FRAMES);
    for (let c = 0; c < channels; c++) this.lines.push(bus[c]);
    return bus;
  }

  /** The same, up to `SHORT_HISTORY_FRAMES`. */
  shortDelayLines(channels: i32): Bus {
    const bus = createBus(channels, CHUNK_FRAMES, SHORT_HISTORY_FRAMES);
    for (let c = 0; c < channels; c++) this.shortLines.push(bus[c]);
    return bus;
  }

  /** Call it when a glide may have a new target. */
  wake(): void {
    this.isAtRest = false;
  }

  beginChunk(frames: i32): void {
    if (this.isAtRest) return;
    this.isAtRest = true;
    for (let i = 0; i < this.glides.length; i++) {
      this.glides[i].advance(frames);
      if (this.glides[i].isMoving) this.isAtRest = false;
    }
  }

  endChunk(frames: i32): void {
    keepHistories(this.lines, HISTORY_FRAMES, frames);
    keepHistories(this.shortLines, SHORT_HISTORY_FRAMES, frames);
  }

  reset(): void {
    for (let i = 0; i < this.glides.length; i++) this.glides[i].jumpToTarget();
    clearHistories(this.lines, HISTORY_FRAMES);
    clearHistories(this.shortLines, SHORT_HISTORY_FRAMES);
  }
}
