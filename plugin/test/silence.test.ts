import { expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { constant, db, generate, peak, sine } from '../../test/signals.js';
import { CLAP_AND_VST3, FORMATS, runHost } from './host.js';

const beat = drums('loop_amen', 1);
const silence = (seconds) => [constant(0, seconds), constant(0, seconds)];

test.each(
  CLAP_AND_VST3.flatMap((format) => [
    [format, { style: 'tube', bias: 100, warmth: 100, drive: 24, mix: 100 }, beat],
    [format, { wah: 100, wahLow: 20, wahHigh: 20, wahQ: 12, mix: 0 }, [sine(20, 0.9, 2), sine(20, 0.9, 2)]],
  ]),
)("the %s's tail outlasts its ringing at %j", (format, parameters, input) => {
  const { tail, output } = runHost(format, (host) =>
    host.set(parameters).activate().do('tail', 'tail').play(input).play(silence(5), 'output'),
  );
  expect(db(peak(output[0].subarray(4800)))).toBeGreaterThan(-80);
  expect(tail).toBeLessThan(output[0].length);
  expect(db(peak(output[0].subarray(tail)))).toBeLessThan(-120);
});

test('the CLAP sleeps only once the input, the key, the tail and the envelope have died', () => {
  const asleep = runHost('clap', (host) => {
    host.set({ release: 100, externalKey: 1 }).activate();
    host.play(silence(2)).do('asleep', 'idle');
    host
      .play(beat)
      .do('asleep', 'input')
      .play(silence(0.5))
      .do('asleep', 'tail')
      .play(silence(3))
      .do('asleep', 'afterTail');
    host
      .play(silence(1), undefined, { key: beat })
      .do('asleep', 'key')
      .play(silence(3))
      .do('asleep', 'envelope');
    host.play(silence(3)).do('asleep', 'afterEnvelope');
  });
  expect(asleep).toEqual({
    idle: true,
    input: false,
    tail: false,
    afterTail: true,
    key: false,
    envelope: false,
    afterEnvelope: true,
  });
});

test.each(FORMATS)('no subnormal number comes out of the %s', (format) => {
  const fade = generate(1, (t) => 10 ** (-46 * t));
  for (const parameters of [
    {},
    { bypass: 'on' },
    { mix: 0, outputGain: -24 },
    { listen: 'delta', limiter: 'on' },
  ]) {
    const { output } = runHost(format, (host) =>
      host.set(parameters).activate().play([fade, fade], 'output'),
    );
    expect(output[0].filter((x) => x !== 0 && Math.abs(x) < 2 ** -126)).toHaveLength(0);
  }
});
