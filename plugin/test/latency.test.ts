import { describe, expect, test } from 'vitest';
import { PARAMETERS } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { generate, join, peak, sameBits } from '../../test/signals.js';
import { runHost } from './host.js';

const SETTINGS = PARAMETERS.oversampling.choices
  .flatMap((oversampling) => ['off', 'on'].map((limiter) => ({ oversampling, limiter })))
  .concat({ crossover: 'linear' }, { crossover: 'linear', split: 'on', limiter: 'on' });

const delayed = (plane, frames) => join(new Float32Array(frames), plane).subarray(0, plane.length);
const peakFrame = (plane) => plane.map(Math.abs).indexOf(peak(plane));

describe.each([
  ...[44100, 48000, 88200, 96000, 176400, 192000].map((rate) => ['clap', rate]),
  ['vst3', 44100],
  ['lv2', 96000],
])('the %s at %i Hz', (format, rate) => {
  test('a click comes out of the saturator as late as is reported', () => {
    const click = generate(0.07, (_, i) => (i === 100 ? 0.01 : 0), rate);
    for (const setting of SETTINGS) {
      const { latency, output } = runHost(format, (host) =>
        host
          .set({ ...setting, mix: 100 })
          .activate(rate)
          .latency('latency')
          .play([click, click], 'output'),
      );
      expect(peakFrame(output[0]) - 100, JSON.stringify(setting)).toBe(latency);
    }
  });

  test('bypass is the input, bit for bit, at that latency', () => {
    const beat = drums('loop_amen', 0.25, rate);
    for (const setting of SETTINGS) {
      const { active, latency, output } = runHost(format, (host) => {
        host
          .set({ ...setting, drive: 24, inputGain: 6 })
          .activate(rate)
          .latency('active');
        host
          .automate({ bypass: 'on' })
          .play(beat, 'output', { blocks: [1, 1024], inPlace: true })
          .latency('latency');
      });
      expect(latency).toBe(active);
      for (const c of [0, 1])
        expect(sameBits(output[c], delayed(beat[c], latency)), JSON.stringify(setting)).toBe(true);
    }
  });
});

describe('in the CLAP, a change of latency', () => {
  const beat = drums('loop_amen', 0.25);

  test.each([{ oversampling: 16 }, { limiter: 'on' }, { crossover: 'linear' }])(
    'by %o asks for a restart, and is then reported',
    (change) => {
      const answers = runHost('clap', (host) => {
        host.set({ bypass: 'on' }).activate().latency('old').play(beat).notices('before');
        host.automate(change).play(beat).notices('asked');
        host.activate().notices('restarted').latency('latency').play(beat, 'output').notices('after');
      });
      const { old, latency, before, asked, restarted, after, output } = answers;
      expect([before.restarts, asked.restarts, after.restarts]).toEqual([0, 1, 1]);
      // CLAP forbids a change while the plug-in is active.
      expect(asked.latencyChanges).toBe(before.latencyChanges);
      expect(restarted.latencyChanges).toBeGreaterThan(before.latencyChanges);
      expect(after.misplaced).toBe(0);
      expect(latency).toBeGreaterThan(old);
      expect(sameBits(output[0], delayed(beat[0], latency))).toBe(true);
    },
  );

  test('by a loaded state asks for a restart too', () => {
    const { notices } = runHost('clap', (host) =>
      host.activate().play(beat).load('smolder 1 limiter 1 end').notices('notices'),
    );
    expect(notices.restarts).toBe(1);
  });

  test('by a new rate is reported', () => {
    const { low, high, before, after } = runHost('clap', (host) => {
      host
        .set({ limiter: 'on' })
        .activate(48000)
        .latency('low')
        .play(beat)
        .do('deactivate')
        .notices('before');
      host.activate(96000).latency('high').notices('after');
    });
    // The limiter looks 2 ms ahead.
    expect(high - low).toBe(96);
    expect(after.latencyChanges).toBe(before.latencyChanges + 1);
  });

  test('is not reported for other parameters', () => {
    const { before, after } = runHost('clap', (host) =>
      host
        .activate()
        .notices('before')
        .automate({ split: 'on', style: 'fold', bypass: 'on' })
        .play(beat)
        .notices('after'),
    );
    expect(after).toEqual(before);
  });
});

describe.each([undefined, 'Ardour'])('the VST3 in the host %s announces a new latency once', (name) => {
  const beat = drums('loop_amen', 0.25);

  test.each([
    ['from the user', (host) => host.automate({ limiter: 'on' })],
    ['that only the processor is told of', (host) => host.curve('limiter', [[100, 'on']])],
    ['from a state', (host) => host.load('smolder 1 limiter 1 end')],
  ])('%s', (_, change) => {
    const { before, after, latency } = runHost(
      'vst3',
      (host) =>
        change(host.activate().automate({ drive: 3 }).play(beat).notices('before'))
          .play(beat)
          .notices('after')
          .latency('latency'),
      { env: name && { HOST_NAME: name } },
    );
    expect([before.latencyChanges, after.latencyChanges, after.misplaced]).toEqual([0, 1, 0]);
    expect(latency).toBe(50 + 125);
  });
});
