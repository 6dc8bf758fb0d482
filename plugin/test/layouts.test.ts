import { describe, expect, test } from 'vitest';
import { Engine } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { ebur128 } from '../../test/ffmpeg.js';
import { through } from '../../test/signals.js';
import { CLAP_AND_VST3, FORMATS, runHost } from './host.js';
import { differenceDb } from './reference.js';

const beat = drums('loop_amen', 4);
const key = [drums('loop_breakbeat', 4)[0], drums('bd_haus', 4)[0]];
const DUCKING = { drive: 18, bias: 100, envGain: -80, attack: 5 };

const LAYOUTS = [
  [1, 1, 1],
  [1, 1, 2],
  [1, 2, 1],
  [1, 2, 2],
  [2, 2, 1],
  [2, 2, 2],
];
/** An LV2 is stereo, or mono throughout. */
const layoutsOf = (format) =>
  LAYOUTS.filter(([inputs, outputs, keys]) => format !== 'lv2' || (inputs === outputs && keys <= inputs));

describe.each(FORMATS)('the %s', (format) => {
  test.each(layoutsOf(format))(
    'with %i in, %i out and a key of %i sounds as the library does on such files',
    (inputs, outputs, keys) => {
      for (const externalKey of [0, 1]) {
        const { isTaken, output, values } = runHost(format, (host) =>
          host
            .layout({ inputs, outputs, keys }, 'isTaken')
            .set({ ...DUCKING, externalKey })
            .activate()
            .play(beat, 'output', { key, blocks: [1, 4096], inPlace: true })
            .values('values'),
        );
        const engine = new Engine({
          sampleRate: 48000,
          channels: inputs,
          sidechainChannels: externalKey ? keys : inputs,
          parameters: DUCKING,
        });
        const expected = through(engine, beat.slice(0, inputs), {
          sidechain: externalKey ? key.slice(0, keys) : undefined,
        });
        expect(isTaken).toBe(true);
        expect(differenceDb(output.slice(0, outputs), [expected[0], expected.at(-1)])).toBeLessThan(-90);
        expect(values.envelope).toBeCloseTo(engine.snapshot().envelope, 5);
      }
    },
  );
});

describe.each(CLAP_AND_VST3)('the %s', (format) => {
  test.each([
    [2, 1, 2],
    [6, 6, 2],
  ])('refuses %i in, %i out and a key of %i', (inputs, outputs, keys) =>
    expect(runHost(format, (host) => host.layout({ inputs, outputs, keys }, 'isTaken')).isTaken).toBe(false),
  );

  test("keeps its gain from mono to stereo, and from stereo to mono takes the left channel's", () => {
    const [left] = beat;
    const lopsided = [left, left.map((x) => 0.05 * x)];
    const hot = (host, inputs) =>
      host.layout({ inputs }).set({ drive: 20, mix: 100, link: 'off' }).activate();
    const change = (host, inputs) => host.do('deactivate').layout({ inputs }).activate();
    const soft = [left, left].map((plane) => plane.map((x) => 0.1 * x));
    const outputs = runHost(format, (host) => {
      hot(host, 1).play(beat).do('reset').play(soft, 'mono');
      change(host, 2).play(soft, 'toStereo');
      change(hot(host.do('new'), 2).play(lopsided), 1).play(soft, 'toMono');
    });
    const [mono, ...converted] = [outputs.mono[0], ...outputs.toStereo, outputs.toMono[0]].map(
      (plane) => ebur128([plane]).integrated,
    );
    expect(converted).toEqual(converted.map(() => expect.closeTo(mono, 2)));
  });
});
