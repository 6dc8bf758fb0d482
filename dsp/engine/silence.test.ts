// The engine skips its work on silence. A −0 is no silence to it, so the same music with −0 in its pauses is the reference.
import { expect, it } from 'vitest';
import { drums } from '../../test/drums.js';
import { constant, joinPlanes, largestDifference, peak, RATE, through } from '../../test/signals.js';
import { BYTES } from '../generated/engine.js';
import { Id } from '../generated/parameters.js';
import { Engine } from '../index.js';

const beat = drums('loop_amen', 0.7);
const withPause = (zero, seconds) =>
  joinPlanes(beat, [constant(zero, seconds), constant(zero, seconds)], beat);

it.each([
  [{}, 16.003],
  [{ release: 20, style: 'tube', focus: 'low', split: 'on', limiter: 'on', ceiling: -12 }, 5.001],
  [{ release: 20, punch: 60, sustain: 60, wah: 80, wahLow: 20, wahQ: 12, autoGainMode: 'follow' }, 15.002],
  [
    {
      release: 20,
      detectorHighpass: 20,
      detector: 'true-rms',
      link: 'off',
      envGain: -60,
      envDrive: 9,
      mix: 0,
    },
    5.001,
  ],
])('gives the same samples after a pause, at %j', (parameters, seconds) => {
  const [skipped, worked] = [0, -0].map((zero) =>
    through(new Engine({ sampleRate: RATE, parameters }), withPause(zero, seconds)),
  );
  expect(peak(skipped[0].subarray(-beat[0].length))).toBeGreaterThan(0.1);
  for (const c of [0, 1]) expect(largestDifference(skipped[c], worked[c])).toBe(0);
});

it('starts after a pause as a new engine does, at settings that changed during it', () => {
  const parameters = { autoGain: 'off', release: 20, drive: 20, style: 'fold', oversampling: 8 };
  const paused = new Engine({ sampleRate: RATE, parameters: { release: 20 } });
  const pause = [constant(0, 4), constant(0, 4)];
  through(paused, joinPlanes(beat, pause));
  paused.set(parameters);
  through(paused, pause);
  const fresh = new Engine({ sampleRate: RATE, parameters });
  expect(largestDifference(through(paused, beat)[0], through(fresh, beat)[0])).toBe(0);
});

it('rests only once the envelope has died, and wakes for the key alone', () => {
  const engine = new WebAssembly.Instance(new WebAssembly.Module(new Uint8Array(BYTES))).exports;
  engine.create(RATE, 1, 1);
  engine.setParameter(Id.release, 100);
  const key = new Float32Array(engine.memory.buffer, engine.sidechainAddress(0), 480);
  const restsAfter = (level, seconds) => {
    key.fill(level);
    for (let block = 0; block < 100 * seconds; block++) engine.process(480, 1, 0);
    return Boolean(engine.isAtRest());
  };
  // A power of 1 takes 46 time constants to fall to 1e-20.
  expect([restsAfter(0, 2), restsAfter(1, 1), restsAfter(0, 4.5), restsAfter(0, 1.5)]).toEqual([
    true,
    false,
    false,
    true,
  ]);
});
