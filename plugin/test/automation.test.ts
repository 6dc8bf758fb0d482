import { describe, expect, test } from 'vitest';
import { Engine } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { constant, cut, db, joinPlanes, largestStep, rms, through } from '../../test/signals.js';
import { CLAP_AND_VST3, FORMATS, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const beat = drums('loop_amen', 4);
const steady = [constant(0.25, 1), constant(0.25, 1)];
const inBlocksOf = (frames) => ({ blocks: [frames, frames] });

test.each(FORMATS)('in the %s, a change between blocks glides as in the library', (format) => {
  const changes = [
    {},
    { drive: 20, mix: 100 },
    { style: 'tube', split: 'on' },
    { bypass: 'on' },
    { bypass: 'off', wah: 50 },
  ];
  const parts = changes.map((_, i) => cut(beat, 0.8 * i, 0.8 * (i + 1)));
  const played = runHost(format, (host) => {
    host.activate();
    changes.forEach((change, i) => host.automate(change).play(parts[i], `${i}`, { blocks: [1, 4096] }));
  });
  const engine = new Engine({ sampleRate: 48000 });
  const expected = changes.map((change, i) => (engine.set(change), through(engine, parts[i])));
  expect(differenceDb(joinPlanes(...Object.values(played)), joinPlanes(...expected))).toBeLessThan(-90);
});

describe.each(CLAP_AND_VST3)('the %s', (format) => {
  test('keeps what is set with no audio, in playback and in the state', () => {
    const { values, state, output } = runHost(format, (host) =>
      host
        .activate()
        .curve('drive', [[0, 20]])
        .do('flush')
        .values('values')
        .save('state')
        .play(beat, 'output'),
    );
    expect(values.drive).toBeCloseTo(20, 9);
    expect(Number(/ drive (\S+)/.exec(state)[1])).toBeCloseTo(20, 9);
    expect(differenceDb(output, fromLibrary(beat, { drive: 20 }))).toBeLessThan(-90);
  });

  test.each([1, 2000, 4095, 4096, 6001])('starts a step of Output at its frame, %i', (frame) => {
    const { output } = runHost(format, (host) =>
      host
        .set({ mix: 0, oversampling: 1 })
        .activate()
        .curve('outputGain', [[frame, -12]])
        .play(steady, 'output', inBlocksOf(4096)),
    );
    expect(output[0].findIndex((sample) => sample !== 0.25)).toBe(frame);
    expect(db(output[0].at(-1) / 0.25)).toBeCloseTo(-12, 4);
  });

  test('switches a choice at its frame, as the library would', () => {
    const { output } = runHost(format, (host) =>
      host
        .activate()
        .curve('style', [
          [5000, 'fold'],
          [30001, 'tube'],
        ])
        .play(cut(beat, 0, 1), 'output', inBlocksOf(4096)),
    );
    const engine = new Engine({ sampleRate: 48000 });
    const parts = [
      ['soft', 0, 5000],
      ['fold', 5000, 30001],
      ['tube', 30001, 48000],
    ].map(
      ([style, from, to]) => (
        engine.set({ style }),
        through(
          engine,
          beat.map((plane) => plane.subarray(from, to)),
        )
      ),
    );
    expect(differenceDb(output, joinPlanes(...parts))).toBeLessThan(-90);
  });

  test.each([64, 100])('bounces in blocks of 4096 as it plays in blocks of %i', (frames) => {
    const zigzag = (low, high, period) =>
      Array.from({ length: Math.floor(190000 / period) }, (_, n) => [n * period + 7, n % 2 ? high : low]);
    const [bounce, playback, unmoved] = [4096, frames, 0].map(
      (size) =>
        runHost(format, (host) => {
          host.set({ split: 'on' }).activate().play(beat).do('reset');
          if (size > 0)
            host
              .curve('drive', zigzag(3, 24, 11025))
              .curve('outputGain', zigzag(-18, 0, 5003))
              .curve('splitLow', zigzag(60, 900, 30000));
          host.play(beat, 'output', inBlocksOf(size || 4096));
        }).output[0],
    );
    const errorDb = (other) => db(rms(bounce.map((x, i) => x - other[i])) / rms(bounce));
    expect(errorDb(unmoved)).toBeGreaterThan(-10);
    expect(errorDb(playback)).toBeLessThan(-50);
  });
});

test('a VST3 fade runs straight from point to point, with no stairs', () => {
  const { output } = runHost('vst3', (host) =>
    host
      .set({ mix: 0, oversampling: 1 })
      .activate()
      .curve('outputGain', [
        [0, 0],
        [48000, -24],
      ])
      .play(steady, 'output', inBlocksOf(4096)),
  );
  const levelsDb = output[0].map((sample) => db(sample / 0.25));
  // The slope is 0.0005 dB a frame, and the glide lags it by 20 ms.
  expect(largestStep(levelsDb)).toBeLessThan(0.0006);
  for (const seconds of [0.25, 0.5, 0.9])
    expect(levelsDb[48000 * seconds]).toBeCloseTo(-24 * (seconds - 0.02), 1);
});

test("the CLAP's modulation is heard, and neither shown nor stored", () => {
  const { output, values, state, after } = runHost('clap', (host) => {
    host
      .set({ drive: 10, autoGain: 'off' })
      .activate()
      .curve('drive', [[0, 8]], 'modulation')
      .play(beat, 'output')
      .values('values')
      .save('state');
    host
      .do('reset')
      .curve('drive', [[0, 0]], 'modulation')
      .play(beat, 'after');
  });
  expect(differenceDb(output, fromLibrary(beat, { drive: 18, autoGain: 'off' }))).toBeLessThan(-90);
  expect(differenceDb(after, fromLibrary(beat, { drive: 10, autoGain: 'off' }))).toBeLessThan(-90);
  expect([values.drive, state.includes(' drive 10 ')]).toEqual([10, true]);
});

test('the CLAP ignores an event of another namespace', () =>
  expect(
    runHost('clap', (host) =>
      host
        .activate()
        .curve('drive', [[0, 20]], 'foreign')
        .play(steady)
        .values('values'),
    ).values.drive,
  ).toBe(9));
