import { expect, it } from 'vitest';
import { DEFAULT_PARAMETERS, Engine } from '../../../dsp/index.js';
import { DEFAULT_AUDIO_SETTINGS } from '../../../ipc/audio.js';
import {
  between,
  constant,
  join,
  largestDifference,
  largestStep,
  noise,
  peak,
  RATE,
  sine,
} from '../../../test/signals.js';
import { planRoute } from '../devices/route.js';
import { InputWatch } from '../host/input-watch.js';
import { BlockRing } from '../shared/block-ring.js';
import { ControlBlock, WORD } from '../shared/control-block.js';
import { TAP_PLANE } from '../../analysis/tap.js';
import { layOutRings } from '../shared/layout.js';
import { BlockProcessor } from './block-processor.js';

const BLOCK = 480;
const DEVICE = {
  name: 'Four',
  hostApi: 'Windows WASAPI',
  inputChannels: 4,
  outputChannels: 4,
  defaultSampleRate: RATE,
  isDefaultInput: true,
  isDefaultOutput: true,
  isOnDefaultApi: true,
  allowsDirect: true,
};

/** A muted stream on four channels, with the envelope on the third. */
function mutedStream() {
  const route = planRoute(
    { ...DEFAULT_AUDIO_SETTINGS, blockFrames: BLOCK, envelopeChannel: 3 },
    [DEVICE],
    true,
  );
  const controls = new ControlBlock();
  controls.writeParameters(DEFAULT_PARAMETERS);
  controls.set(WORD.muted, true);
  const rings = layOutRings(RATE, BLOCK);
  const processor = new BlockProcessor(new Engine({ sampleRate: RATE }), route, controls, rings);
  const tap = new BlockRing(rings.tap);
  const watch = new InputWatch(RATE);
  const block = new Float32Array(4 * BLOCK);
  const run = (inputs) => {
    const { length } = inputs[0];
    const played = [0, 1, 2, 3].map(() => new Float32Array(length));
    const recorded = new Float32Array(length);
    for (let at = 0; at < length; at += BLOCK) {
      processor.process(
        block.map((_, i) => inputs[i % 4]?.[at + (i >> 2)] ?? 0),
        block,
      );
      block.forEach((x, i) => (played[i % 4][at + (i >> 2)] = x));
      recorded.set(tap.peek().planes[TAP_PLANE.output], at);
      watch.add(tap.peek());
      tap.release();
    }
    return { played, recorded, ...watch.take() };
  };
  return { controls, run };
}

it('puts the envelope of every frame on its channel, and nothing on the others', () => {
  const input = join(noise(0.5, 0.1), constant(0, 0.2));
  const envelope = [input.slice(), input.slice()];
  new Engine({ sampleRate: RATE }).process([input, input], [input.slice(), input.slice()], { envelope });
  const [left, right, voltage, spare] = mutedStream().run([input, input]).played;
  expect(peak(voltage)).toBeGreaterThan(0.1);
  expect(largestDifference(voltage, envelope[0])).toBe(0);
  expect([left, right, spare].map(peak)).toEqual([0, 0, 0]);
});

it('plays the test tone left and then right, with no click, past the mute and the recorder', () => {
  const { controls, run } = mutedStream();
  controls.set(WORD.playTestTone, 1);
  const { played, recorded } = run([constant(0, 1.5)]);
  const thirds = (plane) => [0, 0.5, 1].map((from) => +peak(between(plane, from, from + 0.5)).toFixed(3));
  expect(played.map(thirds)).toEqual([
    [0.1, 0, 0],
    [0, 0.1, 0],
    [0, 0, 0],
    [0, 0, 0],
  ]);
  expect(largestStep(played[0])).toBeLessThan(1.01 * largestStep(sine(440, 0.1, 0.1)));
  expect(peak(recorded)).toBe(0);
});

it('reports a silent input after some seconds, with the channels that have signal, until signal comes', () => {
  const { run } = mutedStream();
  expect(run([constant(0, 3)]).silence).toBeNull();
  expect(run([noise(1e-4, 1.5)]).silence).toEqual({ channelsWithSignal: [] });
  const [quiet, loud] = [constant(0, 0.1), constant(0.5, 0.1)];
  const { silence, channelPeaks } = run([quiet, quiet, quiet, loud]);
  expect([silence.channelsWithSignal, [...channelPeaks]]).toEqual([[4], [0, 0, 0, 0.5]]);
  expect(run([loud]).silence).toBeNull();
});
