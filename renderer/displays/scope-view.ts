// Which part of a recording the scope shows.
import { clamp } from '../../dsp/core/math.js';
import { STEPS_PER_SECOND } from '../../dsp/meters/hit-shape.js';
import type { ScopeHistory } from './scope-history.js';
import { JUDGED_STEPS, type ScopeRecording } from './scope-recording.js';

/** Shorter spans are drawn from the detail. */
export const DETAIL_UNDER_SECONDS = 1;
export const LONGEST_TRIGGERED_SECONDS = 2;
/** The share of the width that comes before a triggered hit. */
const LEAD = 0.05;
const GHOSTS = 3;
/** A new hit is shown once it fills the span, or has lasted this long. */
const LONGEST_WAIT_SECONDS = 0.5;

/** A moment that stays at its share of the width when the span changes. It is counted from the view's origin. */
export interface Anchor {
  seconds: number;
  share: number;
}

export interface ScopeView {
  recording: ScopeRecording;
  /** The recording's columns, or its detail. */
  history: ScopeHistory;
  spanSeconds: number;
  /** The time that the axis and the cursors count from: the triggered hit, or else the recording's end. */
  originSeconds: number;
  /** The left edge, from the origin. */
  leftSeconds: number;
  /** The steps at which the triggered hit and those before it start, newest first. */
  triggers: number[];
  isWaiting: boolean;
}

/** `waitSeconds` is the span for which the hit is chosen, so that zooming a frozen picture keeps its hit. */
export function viewOf(
  source: ScopeRecording,
  spanSeconds: number,
  waitSeconds: number | null,
  anchor: Anchor | null,
): ScopeView {
  const ageSteps = Math.max(
    JUDGED_STEPS,
    Math.min(waitSeconds ?? 0, LONGEST_WAIT_SECONDS) * STEPS_PER_SECOND,
  );
  const triggersOf = (from: ScopeRecording) =>
    waitSeconds === null ? [] : from.triggers(1 + GHOSTS, ageSteps);
  let [recording, triggers] = [source, triggersOf(source)];
  if (waitSeconds !== null && triggers.length === 0 && source.held)
    [recording, triggers] = [source.held, triggersOf(source.held)];

  const { history, detail } = recording;
  const hasHit = triggers.length > 0;
  const originSeconds = hasHit ? triggers[0] / STEPS_PER_SECOND : recording.seconds;
  const usual = hasHit ? -LEAD * spanSeconds : -spanSeconds;
  const earliest = Math.min(usual, history.first / history.perSecond - originSeconds);
  const latest = Math.max(usual, recording.seconds - originSeconds - spanSeconds);
  const leftSeconds = anchor ? clamp(anchor.seconds - anchor.share * spanSeconds, earliest, latest) : usual;
  const isDetailed =
    spanSeconds < DETAIL_UNDER_SECONDS &&
    recording.hasDetail &&
    (originSeconds + leftSeconds) * STEPS_PER_SECOND >= detail.first;
  return {
    recording,
    history: isDetailed ? detail : history,
    spanSeconds,
    originSeconds,
    leftSeconds,
    triggers,
    isWaiting: waitSeconds !== null && !hasHit,
  };
}

/** The step at which the hit in view starts: the triggered one, or the strongest, or the one whose tail is in view. */
export function hitInView({
  recording,
  originSeconds,
  leftSeconds,
  spanSeconds,
  triggers,
}: ScopeView): number | undefined {
  const left = (originSeconds + leftSeconds) * STEPS_PER_SECOND;
  const begun = recording.onsets.filter((onset) => onset < left + spanSeconds * STEPS_PER_SECOND);
  const inView = begun.filter((onset) => onset >= left);
  if (inView.includes(triggers[0])) return triggers[0];
  return inView.sort((a, b) => recording.strengthOf(b) - recording.strengthOf(a))[0] ?? begun.at(-1);
}
