import { describe, expect, test } from 'vitest';
import { Engine } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { ebur128 } from '../../test/ffmpeg.js';
import { constant, cut, through } from '../../test/signals.js';
import { CLAP_AND_VST3, FORMATS, runHost } from './host.js';
import { differenceDb } from './reference.js';

const HOT = { drive: 20, mix: 100 };
const beat = drums('loop_amen', 4);
const quiet = beat.map((plane) => plane.map((x) => 0.1 * x));
const silence = [constant(0, 1), constant(0, 1)];
const errorLu = (output, input) => Math.abs(ebur128(output).integrated - ebur128(input).integrated);
const hot = (host) => host.set(HOT).activate();

describe.each(FORMATS)('the %s', (format) => {
  const saved = (play) => runHost(format, (host) => play(hot(host)).save('state')).state;

  test('shows Learning until 3 s of sound have passed, and not without auto gain', () => {
    const { waiting, learning, held, off } = runHost(format, (host) => {
      host
        .activate()
        .play(silence)
        .values('waiting')
        .play(cut(beat, 0, 2))
        .values('learning');
      host.play(cut(beat, 2, 4)).values('held');
      host.do('new').set({ autoGain: 'off' }).activate().play(silence).values('off');
    });
    expect([waiting, learning, held, off].map((values) => values.learning)).toEqual([1, 1, 0, 0]);
  });

  test('learns again on Match, as the library does', () => {
    const { before, pressed, held, after } = runHost(format, (host) => {
      hot(host).play(beat).play(quiet, 'before');
      host
        .automate({ match: 1 })
        .play(cut(quiet, 0, 1))
        .values('pressed');
      host
        .play(cut(quiet, 1, 4))
        .values('held')
        .play(quiet, 'after');
    });
    expect([pressed.learning, held.learning]).toEqual([1, 0]);
    expect(errorLu(before, quiet)).toBeGreaterThan(3);
    expect(errorLu(after, quiet)).toBeLessThan(1);

    const engine = new Engine({ sampleRate: 48000, parameters: HOT });
    for (const part of [beat, quiet]) through(engine, part);
    engine.matchLevel();
    through(engine, quiet);
    expect(differenceDb(after, through(engine, quiet))).toBeLessThan(-90);
  });

  test.each([
    ['during a quiet count-in', (host) => host.play(cut(quiet, 0, 0.5))],
    ['before any sound', (host) => host.play(silence)],
    ['just after Match', (host) => host.play(quiet).automate({ match: 1 }).play(silence)],
  ])('goes on learning in a project that was saved %s', (_, play) => {
    const state = saved(play);
    const { opened, held, output } = runHost(format, (host) =>
      host
        .load(state)
        .activate()
        .play(silence)
        .values('opened')
        .play(beat)
        .values('held')
        .play(beat, 'output'),
    );
    expect([opened.learning, held.learning]).toEqual([1, 0]);
    expect(errorLu(output, beat)).toBeLessThan(1);
  });

  test.each([
    ['a reset', (host) => host.do('reset')],
    ['a new activation', (host) => host.activate()],
    ['a change of rate and back', (host) => host.activate(96000).activate()],
  ])('holds after 3 s of sound in all, with %s after each bar of 2 s', (_, jump) => {
    const bar = cut(beat, 0, 2);
    const { first, second } = runHost(format, (host) =>
      jump(hot(host).play(bar).values('first')).play(bar).values('second'),
    );
    expect([first.learning, second.learning]).toEqual([1, 0]);
  });

  test('is not fooled by one sample at +40 dBFS', () => {
    const clicked = beat.map((plane) => plane.with(30000, 100));
    const [plain, withClick] = [beat, clicked].map(
      (input) => runHost(format, (host) => hot(host).play(input).do('reset').play(quiet, 'output')).output,
    );
    expect(errorLu(withClick, plain)).toBeLessThan(0.3);
  });
});

test.each(['vst3', 'lv2'])(
  'the %s keeps its gain in a project that its host saved with Match still on',
  (format) => {
    const { state, playback } = runHost(format, (host) =>
      hot(host)
        .play(quiet)
        .automate({ match: 1 })
        .play(beat)
        .save('state')
        .do('reset')
        .play(quiet, 'playback'),
    );
    const { bounce, pressed } = runHost(format, (host) => {
      host.load(state).activate().automate({ match: 1 }).play(quiet, 'bounce');
      host.automate({ match: 0 }).play(silence).automate({ match: 1 }).play(silence).values('pressed');
    });
    expect(differenceDb(bounce, playback)).toBeLessThan(-90);
    expect(pressed.learning).toBe(1);
  },
);

describe.each(CLAP_AND_VST3)('the %s', (format) => {
  test("springs Match's button back", () => {
    const { values, sent } = runHost(format, (host) =>
      host.activate().automate({ match: 1 }).play(silence).values('values').sent('sent'),
    );
    expect([values.match, sent.match]).toEqual([0, 0]);
  });

  test.each([
    ['preset', undefined],
    ['project', 'preset'],
  ])("leaves a loud track's level out of a state saved as a %s and loaded as %s", (savedAs, loadedAs) => {
    const { state } = runHost(format, (host) => hot(host).play(beat).save('state', { purpose: savedAs }));
    const { output, values } = runHost(format, (host) =>
      host
        .activate()
        .play(quiet)
        .load(state, undefined, { purpose: loadedAs })
        .play(quiet, 'output')
        .values('values'),
    );
    expect(values).toMatchObject({ drive: expect.closeTo(20, 6), learning: 0 });
    expect(errorLu(output, quiet)).toBeLessThan(1);
  });
});
