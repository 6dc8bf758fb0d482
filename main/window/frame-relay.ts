import type { EffectFrame, Frame, Levels } from '../../ipc/frame.js';

type AnyFrame = EffectFrame & Partial<Pick<Frame, 'position'>>;

const mergeLevels = (earlier: Levels, later: Levels): Levels => ({
  ...later,
  peak: [Math.max(earlier.peak[0], later.peak[0]), Math.max(earlier.peak[1], later.peak[1])],
  truePeak: Math.max(earlier.truePeak, later.truePeak),
});

/** The later frame, with the extremes that the window's peak holds and clip lights need from the earlier one. */
function mergeFrames<F extends AnyFrame>(earlier: F, later: F): F {
  const merged = {
    ...later,
    seconds: earlier.seconds + later.seconds,
    columns: undefined,
    ...(later.position?.cue === 0 && { position: earlier.position }),
  };
  // The meters were reset between the two.
  if (earlier.input.run !== later.input.run) return merged;
  return {
    ...merged,
    input: mergeLevels(earlier.input, later.input),
    output: mergeLevels(earlier.output, later.output),
    snapshot: {
      ...later.snapshot,
      limiterDb: Math.min(earlier.snapshot.limiterDb, later.snapshot.limiterDb),
    },
  };
}

/** Passes frames to the window. A hidden window is sent none, and gets one summary when it is shown again. */
export function frameRelay<F extends AnyFrame>(
  isVisible: () => boolean,
  deliver: (frame: F) => void,
): (frame: F) => void {
  let missed: F | undefined;
  return (frame) => {
    if (!isVisible()) {
      missed = missed ? mergeFrames(missed, frame) : frame;
      return;
    }
    if (missed) deliver(missed);
    missed = undefined;
    deliver(frame);
  };
}
