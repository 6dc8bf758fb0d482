import { expect, it } from 'vitest';
import { frameRelay } from './frame-relay.js';

function frame(peak, limiterDb, run = 'first') {
  const levels = { peak: [peak, peak / 2], truePeak: 1.5 * peak, integratedLufs: -20 - peak, run };
  return { seconds: 0.25, input: levels, output: levels, snapshot: { limiterDb }, position: { cue: 0 } };
}

/** What the window is sent when it has been hidden for all frames but the last. */
function deliveredOf(...frames) {
  const delivered = [];
  let isVisible = false;
  const relay = frameRelay(
    () => isVisible,
    (each) => delivered.push(each),
  );
  frames.slice(0, -1).forEach(relay);
  expect(delivered).toEqual([]);
  isVisible = true;
  relay(frames.at(-1));
  return delivered;
}

it('gives a window that was hidden the peaks that it missed, and the latest loudness', () => {
  const levels = { peak: [1, 0.5], truePeak: 1.5, integratedLufs: -20.5 };
  expect(deliveredOf(frame(0.25, 0), frame(1, -6), frame(0.5, -1), frame(0, 0))).toMatchObject([
    { seconds: 0.75, input: levels, output: levels, snapshot: { limiterDb: -6 } },
    frame(0, 0),
  ]);
});

it('forgets the peaks from before the meters were reset', () => {
  const [summary] = deliveredOf(frame(1, -6), frame(0.5, -1, 'second'), frame(0, 0, 'second'));
  expect(summary).toMatchObject({ ...frame(0.5, -1, 'second'), seconds: 0.5 });
});
