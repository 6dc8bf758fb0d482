import { CHUNK_FRAMES } from '../core/audio.js';
import type { Floats, Track, Workspace } from '../kernels/workspace.js';

const NEPERS_PER_DB = Math.LN10 / 20;
const SETTLING_SECONDS = 0.9;
/** The gain may lag this far above what is measured, which irons out the window's ripple on a steady beat. */
const SLACK_DB = 0.6;
/**
 * A hit heard alone has lost more than the music around it will, so it asks for too much. Of a gain that is asked for
 * all at once, this share in decibels is given at once, and the rest as it proves to last.
 */
const FIRST_SHARE = 0.62;
/** For this long after a change of sound it settles this much faster. */
const HURRY_SECONDS = 1.5;
const HURRY = 5;
const HOLDING_SECONDS = 0.02;

/** One channel's makeup gain, which moves towards the one that is measured. Arguments are fields, as in `LevelMemory`. */
export class Makeup {
  readonly track: Track;
  /** The gain at the last tick, and its slope until the next. */
  readonly line: Floats;
  gainDb = 0;
  mostDb = 0;
  /** What would match the wet signal to the dry one. */
  wantedDb = 0;
  private gain = 1;
  private hurriedTicks = 0;
  private readonly hurryTicks: number;
  private readonly settling: number;
  private readonly holding: number;

  constructor(workspace: Workspace, sampleRate: number) {
    this.track = workspace.track();
    this.line = workspace.floats(2);
    this.settling = 1 - Math.exp(-CHUNK_FRAMES / (SETTLING_SECONDS * sampleRate));
    this.hurryTicks = Math.round((HURRY_SECONDS * sampleRate) / CHUNK_FRAMES);
    this.holding = 1 - Math.exp(-CHUNK_FRAMES / (HOLDING_SECONDS * sampleRate));
  }

  hurry(): void {
    this.hurriedTicks = this.hurryTicks;
  }

  follow(): void {
    const { wantedDb } = this;
    const leastDb = Math.min(wantedDb - SLACK_DB, FIRST_SHARE * wantedDb);
    if (this.hurriedTicks > 0) this.hurriedTicks--;
    this.gainDb += (this.hurriedTicks > 0 ? HURRY : 1) * this.settling * (wantedDb - this.gainDb);
    this.gainDb = Math.max(leastDb, Math.min(wantedDb + SLACK_DB, this.gainDb));
  }

  hold(): void {
    const gapDb = this.wantedDb - this.gainDb;
    this.gainDb = Math.abs(gapDb) < 1e-4 ? this.wantedDb : this.gainDb + this.holding * gapDb;
  }

  /** Ramps over the next tick. With nothing to go by it rests at 1, so that no hit starts at the gain of other music. */
  aim(isInformed: boolean): void {
    const from = this.gain;
    this.gain = isInformed
      ? Math.exp(NEPERS_PER_DB * Math.max(-this.mostDb, Math.min(this.mostDb, this.gainDb)))
      : 1;
    this.line.values[0] = from;
    this.line.values[1] = (this.gain - from) / CHUNK_FRAMES;
  }

  /** The gain that the next sound is expected to get. */
  report(into: Float64Array, at: number): void {
    into[at] = Math.exp(NEPERS_PER_DB * Math.max(-this.mostDb, Math.min(this.mostDb, this.gainDb)));
  }

  jumpToWanted(): void {
    this.gainDb = this.wantedDb;
    this.hurriedTicks = 0;
    this.aim(true);
    this.aim(true);
  }
}
