import { describe, expect, test } from 'vitest';
import { Engine } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { constant, generate, sine, through } from '../../test/signals.js';
import { CLAP_AND_VST3, FORMATS, METERS, runHost } from './host.js';

const LIMITING = { drive: 18, limiter: 'on', ceiling: -12, outputGain: 6 };
const tone = [sine(200, 0.5, 1), sine(200, 0.5, 1)];

describe.each(FORMATS)("the %s's meters", (format) => {
  test('show what the library reports', () => {
    const { values } = runHost(format, (host) =>
      host.set(LIMITING).activate().play(tone).play(tone).values('values'),
    );
    const engine = new Engine({ sampleRate: 48000, parameters: LIMITING });
    through(engine, tone);
    through(
      engine,
      tone.map((plane) => plane.subarray(0, -2400)),
    );
    engine.snapshot();
    through(
      engine,
      tone.map((plane) => plane.subarray(-2400)),
    );
    const { envelope, makeupDb, limiterDb } = engine.snapshot();
    expect(values.envelope).toBeCloseTo(envelope, 4);
    expect(values.makeup).toBeCloseTo(makeupDb, 2);
    expect(values.reduction).toBeCloseTo(-limiterDb, 1);
    expect(values.reduction).toBeGreaterThan(6);
  });

  test.each([32, 4096])(
    "show a hit's deepest reduction 45 ms after it, in blocks of %i, and then let it go",
    (frames) => {
      const hit = generate(0.055, (t) => (t < 0.01 ? Math.sin(100 * Math.PI * t) ** 2 : 0));
      const blocks = [frames, frames];
      const { soon, later } = runHost(format, (host) => {
        host
          .set({ mix: 0, limiter: 'on', ceiling: -12 })
          .activate()
          .play([hit, hit], undefined, { blocks })
          .values('soon');
        host.play([constant(0, 1), constant(0, 1)], undefined, { blocks }).values('later');
      });
      expect([soon.reduction, later.reduction]).toEqual([expect.closeTo(12, 1), 0]);
    },
  );
});

test.each(CLAP_AND_VST3)('a %s that plays untouched sends its host nothing', (format) => {
  const { sent, before, after } = runHost(format, (host) =>
    host.set(LIMITING).activate().notices('before').play(drums('loop_amen', 4)).sent('sent').notices('after'),
  );
  expect([sent, after]).toEqual([{}, before]);
});

test('in Ardour, which reads them in no other way, the VST3 sends its meters', () => {
  const { sent, values } = runHost(
    'vst3',
    (host) => host.set(LIMITING).activate().play(tone).sent('sent').values('values'),
    { env: { HOST_NAME: 'Ardour' } },
  );
  expect(sent).toEqual(Object.fromEntries(METERS.map((id) => [id, values[id]])));
});
