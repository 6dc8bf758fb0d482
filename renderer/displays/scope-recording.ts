import { dbToGain } from '../../dsp/core/math.js';
import { shapeOf, STEPS_PER_SECOND, type HitShape } from '../../dsp/meters/hit-shape.js';
import { OnsetFinder } from '../../dsp/meters/onsets.js';
import { COLUMN, DETAIL, DETAIL_PER_COLUMN, DETAIL_SECONDS, type EffectFrame } from '../../ipc/frame.js';
import { ScopeHistory } from './scope-history.js';

/** A hit's strength is its peak over this long. */
export const JUDGED_STEPS = 0.05 * STEPS_PER_SECOND;
/** The trigger passes over a hit that is this far under a recent one, such as a hi-hat between kick and snare. */
const WEAK = dbToGain(-9);
const RECENT_STEPS = 2 * STEPS_PER_SECOND;
/** A last hit of this age has ended, and is set aside before newer detail overwrites it. */
const OLD_STEPS = 5 * STEPS_PER_SECOND;

/** All that the scope can draw: the columns, the detail if it has been sent, and the input's hits in that. */
export class ScopeRecording {
  /** The recording as it was soon after the last hit, once that is old. */
  held: ScopeRecording | undefined;
  private finder = new OnsetFinder();

  constructor(
    readonly history = new ScopeHistory(),
    public detail = new ScopeHistory(STEPS_PER_SECOND, DETAIL.length, DETAIL_SECONDS + 1),
    /** The step at which each hit starts. */
    public onsets: number[] = [],
  ) {}

  get seconds(): number {
    return this.history.count / this.history.perSecond;
  }

  /** Whether the detail reaches as far as the columns. */
  get hasDetail(): boolean {
    return this.detail.count >= this.history.count * DETAIL_PER_COLUMN;
  }

  add({ columns, detail, seconds }: EffectFrame): void {
    if (!columns) return this.history.addGap(seconds);
    this.history.add(columns);
    if (detail) this.addDetail(detail);
  }

  /** Marks a field as not measured. */
  forget(field: number): void {
    this.history.forget(field);
    if (this.detail.count > 0) this.detail.forget(field);
  }

  copy(): ScopeRecording {
    const copy = new ScopeRecording(this.history.copy(), this.detail.copy(), this.onsets);
    return Object.assign(copy, { held: this.held });
  }

  /** Gives a copy the detail that came after it was made. */
  takeDetailFrom({ detail, onsets }: ScopeRecording): void {
    const count = this.history.count * DETAIL_PER_COLUMN;
    this.detail = Object.assign(detail.copy(), { count });
    this.onsets = onsets.filter((onset) => onset < count);
  }

  strengthOf(onset: number): number {
    return this.detail.largest(COLUMN.wave, onset, onset + JUDGED_STEPS);
  }

  /** The newest hits that the trigger takes and that are at least `ageSteps` old, newest first. */
  triggers(most: number, ageSteps: number): number[] {
    const found = [];
    for (const onset of this.onsets.toReversed()) {
      if (onset + ageSteps > this.detail.count) continue;
      const weakUnder = this.strengthOf(onset) / WEAK;
      const recent = this.onsets.filter((other) => other < onset && other > onset - RECENT_STEPS);
      if (recent.every((other) => this.strengthOf(other) <= weakUnder) && found.push(onset) === most) break;
    }
    return found;
  }

  shapeOf(field: number, onset: number): HitShape {
    const end = this.onsets.find((other) => other > onset) ?? this.detail.count;
    return shapeOf((step) => this.detail.at(field, step), onset, end);
  }

  private addDetail(sent: Float32Array): void {
    const { detail } = this;
    // The analysis may have been running for longer than the page.
    const steps = sent.subarray(
      Math.max(0, sent.length - this.history.count * DETAIL_PER_COLUMN * DETAIL.length),
    );
    const start = this.history.count * DETAIL_PER_COLUMN - steps.length / DETAIL.length;
    if (start !== detail.count) {
      detail.first = detail.count = start;
      this.finder = new OnsetFinder(start);
    }
    detail.add(steps);
    const found = this.finder.advance((step) => detail.at(COLUMN.wave, step), detail.count);
    // Without what came just before it, a hit cannot be told from the middle of a sound.
    this.onsets = [...this.onsets, ...found].filter((onset) => onset > detail.first + JUDGED_STEPS);
    const last = this.onsets.at(-1);
    if (last !== undefined && detail.count - last > OLD_STEPS && this.held?.onsets.at(-1) !== last)
      this.held = Object.assign(this.copy(), { held: undefined });
  }
}
