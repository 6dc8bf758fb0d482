import { describe, expect, it } from 'vitest';
import { drums } from '../../../test/drums.js';
import { binOf, ratioOf, responseOf } from '../../../test/response.js';
import {
  cut,
  generate,
  join,
  largestDifference,
  RATE,
  render,
  sameBits,
  through,
} from '../../../test/signals.js';
import { Engine, PARAMETERS } from '../../index.js';

const amen = drums('loop_amen', 1);
const SPLIT = { split: 'on', mix: 0 };

/** Power gains, from the ratios to the two cutoffs. */
const POWERS = {
  gentle: {
    low: (a) => 1 / (1 + a ** 2),
    mid: (a, b) => a ** 2 / (1 + a ** 2) / (1 + b ** 2),
    high: (a, b) => ((a ** 2 / (1 + a ** 2)) * b ** 2) / (1 + b ** 2),
  },
  linear: {
    low: (a) => 1 / (1 + a ** 4) ** 2,
    mid: (a, b) => (a ** 4 / (1 + a ** 4) / (1 + b ** 4)) ** 2,
    high: (a, b) => (((a ** 4 / (1 + a ** 4)) * b ** 4) / (1 + b ** 4)) ** 2,
  },
};

describe.each(['gentle', 'linear'])('%s', (crossover) => {
  it.each([
    [40, 1000, 44100],
    [150, 4000, 48000],
    [1000, 16000, 192000],
  ])('has the bands of its formula, at %i and %i Hz and a rate of %i', (splitLow, splitHigh, rate) => {
    for (const [solo, powerAt] of Object.entries(POWERS[crossover])) {
      const response = responseOf({ ...SPLIT, crossover, splitLow, splitHigh, solo }, rate);
      for (let bin = binOf(20, rate); bin < binOf(20000, rate); bin = Math.ceil(1.2 * bin)) {
        const expected = Math.sqrt(powerAt(ratioOf(bin, splitLow, rate), ratioOf(bin, splitHigh, rate)));
        expect(Math.abs(10 ** (response[bin] / 20) - expected), `${solo}, bin ${bin}`).toBeLessThan(0.002);
      }
    }
  });

  it('adds up to the input, so that it sums with a dry track', () => {
    for (const planes of [amen, [amen[0]], [...amen, amen[0]]])
      expect(
        largestDifference(join(...render(planes, { ...SPLIT, crossover })), join(...planes)),
      ).toBeLessThan(1e-6);
  });
});

describe('linear', () => {
  const LINEAR = { crossover: 'linear' };

  it.each(['low', 'mid', 'high'])('shifts no phase in the %s band', (solo) => {
    const [output] = render([generate(0.2, (_, i) => Number(i === 4800))], { ...SPLIT, ...LINEAR, solo });
    expect(largestDifference(output.subarray(2800, 4800), output.slice(4801, 6801).reverse())).toBeLessThan(
      1e-6,
    );
  });

  it.each([8000, 32000, 44100, 48000, 96000, 384000])(
    'has one latency at %i Hz, of at most 50 ms',
    (sampleRate) => {
      const engine = new Engine({ sampleRate, parameters: { ...LINEAR, oversampling: 1 } });
      const { latencyFrames } = engine;
      expect(latencyFrames / sampleRate).toBeLessThanOrEqual(0.05);
      engine.set({ split: 'on', splitLow: PARAMETERS.splitLow.min, splitHigh: PARAMETERS.splitHigh.max });
      expect(engine.latencyFrames).toBe(latencyFrames);
    },
  );

  it.each([
    {},
    { envGain: -80, attack: 1, wah: 50, punch: 50 },
    { listen: 'detector' },
    { listen: 'delta' },
    { bypass: 'on' },
  ])('with Split off only delays, at %j', (parameters) => {
    const [plain, late] = [{}, LINEAR].map((more) => join(...render(amen, { ...parameters, ...more })));
    expect(
      sameBits(
        late.map((x) => x + 0),
        plain.map((x) => x + 0),
      ),
    ).toBe(true);
  });

  it('still adds up to the input while Split and the crossovers move', () => {
    const engine = new Engine({ sampleRate: RATE, parameters: { ...LINEAR, mix: 0, autoGain: 'off' } });
    const moves = [{}, { split: 'on' }, { splitLow: 900 }, { splitHigh: 1000 }, { split: 'off' }];
    const parts = moves.map(
      (move, n) => (engine.set(move), through(engine, cut(amen, 0.2 * n, 0.2 * (n + 1)))[0]),
    );
    const { latencyFrames } = engine;
    expect(
      largestDifference(join(...parts).subarray(latencyFrames), amen[0].subarray(0, -latencyFrames)),
    ).toBeLessThan(0.05);
  });

  it('arrives at the same bands when it is switched to, and tuned, in the middle of a sound', () => {
    const end = { ...SPLIT, ...LINEAR, splitLow: 400, solo: 'low', autoGain: 'off' };
    const [moved, unmoved] = [{ ...end, crossover: 'steep', splitLow: 60 }, end].map((parameters) => {
      const engine = new Engine({ sampleRate: RATE, parameters });
      for (const change of [LINEAR, {}, end, {}]) {
        through(engine, cut(amen, 0, 0.2));
        engine.set(change);
      }
      return through(engine, amen)[0];
    });
    expect(largestDifference(moved, unmoved)).toBeLessThan(1e-6);
  });
});
