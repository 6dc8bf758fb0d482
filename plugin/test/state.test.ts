import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, PARAMETERS } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { ebur128 } from '../../test/ffmpeg.js';
import { constant, cut, sameBits } from '../../test/signals.js';
import { CLAP_AND_VST3, plainValue, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const PARAMETERS_SAVED = { drive: 21, mix: 90, style: 'tube', split: 'on', lowGain: -3, attack: 12.5 };
const beat = drums('loop_amen', 4);
// Learning again from this would give quite another gain.
const quietAt = (rate) => drums('loop_amen', 4, rate).map((plane) => plane.map((x) => 0.1 * x));
const quiet = quietAt(48000);
// The detector comes to rest in it, as it does while a DAW is stopped.
const pause = [constant(0, 3), constant(0, 3)];
const loudness = (planes, rate = 48000) => ebur128(planes, rate).integrated;
const stored = (values) =>
  Object.fromEntries([...PARAMETER_IDS, 'externalKey'].map((id) => [id, values[id]]));

const learn = (host) => host.set(PARAMETERS_SAVED).activate().play(beat);

describe.each(CLAP_AND_VST3)('in the %s', (format) => {
  const project = runHost(format, (host) =>
    learn(host).save('state').values('values').play(pause).play(quiet, 'playback'),
  );
  const expectSameLoudness = (output, expected = project.playback, rate = 48000) =>
    expect(Math.abs(loudness(output, rate) - loudness(expected, rate))).toBeLessThan(0.05);

  describe('a saved project', () => {
    test('has a gain that a new instance would not find', () => {
      expect(
        Math.abs(loudness(fromLibrary(quiet, PARAMETERS_SAVED)) - loudness(project.playback)),
      ).toBeGreaterThan(1);
    });

    test.each([
      ['before it is activated', (host) => host.load(project.state, 'isLoaded').activate()],
      ['while it is active', (host) => host.activate().load(project.state, 'isLoaded')],
      [
        'from a stream that gives 7 bytes at a time',
        (host) => host.load(project.state, 'isLoaded', { chunkBytes: 7 }).activate(),
      ],
      [
        'through several activations',
        (host) => host.activate(96000).load(project.state, 'isLoaded').activate(44100).activate(),
      ],
      [
        'over a gain that was learnt',
        (host) => host.activate().play(quiet).load(project.state, 'isLoaded').do('reset'),
      ],
    ])('opens with the same parameters and gain %s', (_, open) => {
      const { isLoaded, values, notices, bounce } = runHost(format, (host) =>
        open(host).values('values').notices('notices').play(quiet, 'bounce'),
      );
      expect(isLoaded).toBe(true);
      expect(notices.rescans).toBe(1);
      expect(stored(values)).toEqual(stored(project.values));
      expectSameLoudness(bounce);
    });

    test('is saved again as it was, also to a stream that takes a byte at a time', () => {
      const { unplayed, played } = runHost(format, (host) =>
        host.load(project.state).save('unplayed', { chunkBytes: 1 }).activate().play(quiet).save('played'),
      );
      expect(unplayed).toBe(project.state);
      expect(played).toBe(project.state);
    });

    test('keeps every parameter exactly', () => {
      const other = (spec) =>
        spec.choices?.findLast((choice) => choice !== spec.default) ?? spec.min + (spec.max - spec.min) / 7;
      const changed = Object.fromEntries(PARAMETER_IDS.map((id) => [id, other(PARAMETERS[id])]));
      const { state } = runHost(format, (host) => host.set({ ...changed, externalKey: 1 }).save('state'));
      const { values } = runHost(format, (host) => host.load(state).values('values'));
      for (const id of PARAMETER_IDS) expect(values[id], id).toBeCloseTo(plainValue(id, changed[id]), 9);
      expect(values.externalKey).toBe(1);
    });

    test('that has heard nothing still learns when it is opened', () => {
      const { state } = runHost(format, (host) => host.set(PARAMETERS_SAVED).activate().save('state'));
      const { output } = runHost(format, (host) => host.load(state).activate().play(beat, 'output'));
      expect(differenceDb(output, fromLibrary(beat, PARAMETERS_SAVED))).toBeLessThan(-90);
    });

    test('keeps the gain that Match has learnt since', () => {
      const { state, playback } = runHost(format, (host) =>
        learn(host).automate({ match: 1 }).play(quiet).save('state').play(pause).play(beat, 'playback'),
      );
      expectSameLoudness(
        runHost(format, (host) => host.load(state).activate().play(beat, 'bounce')).bounce,
        playback,
      );
    });
  });

  describe('the parameters and the gain are kept', () => {
    test('when the block size changes', () => {
      const { output } = runHost(format, (host) =>
        learn(host)
          .activate(48000, 32)
          .play(quiet, 'output', { blocks: [32, 32] }),
      );
      expectSameLoudness(output);
    });

    test.each([44100, 96000, 192000])('when the rate changes to %i Hz and back', (rate) => {
      const input = quietAt(rate);
      const { values, output, back } = runHost(format, (host) =>
        learn(host).activate(rate, 512).play(input, 'output').values('values').activate().play(quiet, 'back'),
      );
      expect(stored(values)).toEqual(stored(project.values));
      expect(values.learning).toBe(0);
      // FFmpeg's weighting differs a little from rate to rate, so each output is measured against its input.
      const gainLu = loudness(output, rate) - loudness(input, rate);
      expect(Math.abs(gainLu - (loudness(project.playback) - loudness(quiet)))).toBeLessThan(0.05);
      expectSameLoudness(back);
    });
  });

  describe('a state of an earlier release', () => {
    test.each([1, 2])(
      'of version %i still opens, with the gain that it learnt from the Amen break',
      (version) => {
        const state = readFileSync(`test/fixtures/plugin-state-${version}.txt`);
        const { isLoaded, values, output } = runHost(format, (host) =>
          host.load(state, 'isLoaded').activate().play(quiet, 'output').values('values'),
        );
        expect(isLoaded).toBe(true);
        expect(values).toMatchObject({
          drive: expect.closeTo(21, 9),
          mix: expect.closeTo(90, 9),
          style: 1,
          split: 1,
          lowGain: expect.closeTo(-3, 9),
          attack: expect.closeTo(12.5, 9),
          learning: 0,
        });
        expectSameLoudness(output);
      },
    );

    test('may lack parameters, which get their defaults, and may have unknown ones', () => {
      const { values } = runHost(format, (host) =>
        host.set({ mix: 1 }).load('smolder 1 drive 3 later 5 end').values('values'),
      );
      expect(values).toMatchObject({ drive: 3, mix: DEFAULT_PARAMETERS.mix });
    });
  });

  describe('a bad state is refused, and changes nothing', () => {
    const other = runHost(format, (host) =>
      host.set({ drive: 2, limiter: 'on' }).activate().play(quiet).save('state'),
    ).state;
    const start = cut(beat, 0, 0.5);
    const carryOn = (host) => host.notices('notices').save('state').play(start, 'output');
    const open = (host) => host.load(project.state).activate().play(start);
    const untouched = runHost(format, (host) => carryOn(open(host)));
    const lengths = [0, 1, 7, 9, 40, other.indexOf('level')];

    test.each([
      ...lengths.map((length, i) => [`cut short, ${i + 1} of ${lengths.length}`, other.slice(0, length)]),
      ['a newer version', other.replace('smolder 2', 'smolder 3')],
      ['a damaged name', other.replace("'Default'", "'De%f'")],
      ['a value that is no number', other.replace(/ceiling \S+/, 'ceiling nan')],
      ["the app's preset", readFileSync('test/fixtures/preset-1.json')],
      ["another plug-in's", '__dpf_parameters_begin__\0drive\x002\0__dpf_parameters_end__\0'],
      ['binary data', Uint8Array.from({ length: 5000 }, (_, i) => i * 37)],
      ['megabytes of text', 'smolder 1 ' + 'drive 2 '.repeat(300_000)],
    ])('%s', (_, state) => {
      for (const variant of ['linux', 'sanitized']) {
        const after = runHost(format, (host) => carryOn(open(host).load(state, 'isLoaded')), { variant });
        expect(after).toMatchObject({ isLoaded: false, state: untouched.state, notices: untouched.notices });
        if (variant === 'linux') expect(sameBits(after.output[0], untouched.output[0])).toBe(true);
      }
    });
  });

  describe('a level that cannot be read is dropped, and the parameters are loaded', () => {
    const other = runHost(format, (host) =>
      host
        .set({ ...PARAMETERS_SAVED, outputGain: -6 })
        .activate()
        .play(quiet)
        .save('state'),
    ).state;

    test.each([
      ...[other.length >> 1, other.length - 3, other.length - 1].map((length, i) => [
        `cut short, ${i + 1} of 3`,
        other.slice(0, length),
      ]),
      ['a newer level', other.replace('level 1', 'level 2')],
      ['a level of another length', other.replace(/level 1 \d+/, 'level 1 3')],
      ['a level with a negative time', other.replace(/(level 1 \d+) \S+/, '$1 -1')],
    ])('%s', (_, state) => {
      const { isLoaded, output } = runHost(
        format,
        (host) => host.load(project.state).load(state, 'isLoaded').activate().play(quiet, 'output'),
        { variant: 'sanitized' },
      );
      expect(isLoaded).toBe(true);
      expect(loudness(output) - loudness(project.playback)).toBeCloseTo(-6, 1);
    });
  });
});
