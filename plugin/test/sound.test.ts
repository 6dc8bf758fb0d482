import { describe, expect, test } from 'vitest';
import { PARAMETERS } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { between, db, peak, rms, sameBits, sine } from '../../test/signals.js';
import { FORMATS, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

// Long enough for auto gain to learn, and then to hold.
const beat = drums('loop_amen', 4);
const otherBeat = drums('loop_breakbeat', 4);
const CHANGING = { blocks: [1, 4096] };

const fromFormat = (format, planes, parameters, options, rate = 48000) =>
  runHost(format, (host) =>
    host.set(parameters).activate(rate, options.blocks[1]).play(planes, 'output', options),
  ).output;

const SETTINGS = {
  alone: { drive: 15, mix: 80 },
  'with bands': { split: 'on', lowDrive: -6, highDrive: 6, midGain: -2, warmth: 40 },
  'with the limiter': { limiter: 'on', ceiling: -6, outputGain: 6, punch: 40, sustain: -30 },
  'with everything': {
    split: 'on',
    limiter: 'on',
    wah: 60,
    envDrive: 6,
    envGain: -30,
    focus: 'mid',
    oversampling: 8,
  },
};

test.each(PARAMETERS.style.choices.flatMap((style) => Object.keys(SETTINGS).map((name) => [style, name])))(
  '%s %s sounds as in the library',
  (style, name) => {
    const parameters = { style, ...SETTINGS[name] };
    const output = fromFormat('clap', beat, parameters, CHANGING);
    expect(db(peak(output[0]))).toBeGreaterThan(-20);
    expect(differenceDb(output, fromLibrary(beat, parameters))).toBeLessThan(-90);
  },
);

test.each(FORMATS)("the %s's code for a processor with SSE4.1 alone sounds as the library does", (format) => {
  const [input, parameters] = [drums('loop_amen', 0.5), SETTINGS['with everything']];
  const { output } = runHost(format, (host) => host.set(parameters).activate().play(input, 'output'), {
    variant: 'sse4',
  });
  // With no fused multiply-add it does the module's own arithmetic.
  expect(differenceDb(output, fromLibrary(input, parameters))).toBeLessThan(format === 'vst3' ? -120 : -300);
});

describe.each(FORMATS)('the %s', (format) => {
  const fromPlugin = (...args) => fromFormat(format, ...args);

  test.each([44100, 96000, 192000])('it sounds as in the library at %i Hz', (sampleRate) => {
    const [input, parameters] = [drums('loop_amen', 1, sampleRate), SETTINGS['with everything']];
    const output = fromPlugin(input, parameters, CHANGING, sampleRate);
    expect(differenceDb(output, fromLibrary(input, parameters, { sampleRate }))).toBeLessThan(-90);
  });

  test.each([
    [1, 1],
    [1, 7],
    [32, 32],
    [129, 129],
    [1, 4096],
    [32768, 32768],
  ])('blocks of %i to %i frames sound as in the library, in place or not', (...blocks) => {
    const parameters = { split: 'on', limiter: 'on', drive: 18 };
    const expected = fromLibrary(beat, parameters);
    for (const inPlace of [false, true])
      expect(differenceDb(fromPlugin(beat, parameters, { blocks, inPlace }), expected)).toBeLessThan(-90);
  });

  test('the sidechain is heard only with the external key on, and is silence when it is missing', () => {
    const parameters = { envGain: -80, attack: 5, bias: 100 };
    const keyed = (externalKey, key) =>
      fromPlugin(beat, { ...parameters, externalKey }, { ...CHANGING, key, inPlace: true });
    const expected = (key) => fromLibrary(beat, parameters, { key });
    const silence = beat.map((plane) => new Float32Array(plane.length));
    expect(differenceDb(expected(otherBeat), expected(undefined))).toBeGreaterThan(-30);
    expect(differenceDb(keyed(1, otherBeat), expected(otherBeat))).toBeLessThan(-90);
    expect(differenceDb(keyed(0, otherBeat), expected(undefined))).toBeLessThan(-90);
    expect(differenceDb(keyed(1, undefined), expected(silence))).toBeLessThan(-90);
  });

  test("after the host's reset nothing rings on, and the same beat gives the same samples", () => {
    const silence = [new Float32Array(4800), new Float32Array(4800)];
    const { tail, first, second } = runHost(format, (host) => {
      host.set(SETTINGS['with everything']).activate().play(beat).do('reset').play(silence, 'tail');
      host.do('reset').play(beat, 'first').do('reset').play(beat, 'second');
    });
    expect(peak(tail[0])).toBe(0);
    expect(sameBits(first[0], second[0])).toBe(true);
  });

  test.each([1234.5678, 8000, 768000])('its crossover is where it is set at %d Hz', (rate) => {
    const tone = sine(150, 0.1, 0.6, rate);
    const [output] = fromPlugin(
      [tone, tone],
      { split: 'on', solo: 'low', mix: 0, autoGain: 'off' },
      CHANGING,
      rate,
    );
    const levelOf = (plane) => rms(between(plane, 0.2, 0.6, rate));
    expect(db(levelOf(output) / levelOf(tone))).toBeCloseTo(-6.02, 1);
  });

  test.each([0, 500, 1536000])('it refuses a rate of %d Hz', (rate) =>
    expect(runHost(format, (host) => host.activate(rate, 512, 'isTaken')).isTaken).toBe(false),
  );
});
