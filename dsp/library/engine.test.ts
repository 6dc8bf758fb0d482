import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  between,
  constant,
  cut,
  join,
  largestDifference,
  largestStep,
  noise,
  RATE,
  render,
  sameBits,
  sine,
  through,
} from '../../test/signals.js';
import { demoBeat } from '../demo/beat.js';
import { PARAMETER_IDS, PARAMETERS, specOf } from '../parameters/index.js';
import { Engine } from './engine.js';
import { REPORT_LENGTH, snapshotFromReport } from './snapshot.js';

const anyParameters = fc.record(
  Object.fromEntries(
    PARAMETER_IDS.map((id) => [
      id,
      fc.integer({ min: 0, max: 100 }).map((n) => specOf(id).fromPosition(n / 100)),
    ]),
  ),
  { requiredKeys: [] },
);

describe('no clicks', () => {
  const changes = PARAMETER_IDS.flatMap((id) => {
    const spec = PARAMETERS[id];
    const values = spec.choices ?? [spec.fromPosition(0), spec.fromPosition(1)];
    return values.flatMap((from) => values.filter((to) => to !== from).map((to) => [id, from, to]));
  });
  /** What must be on for a parameter to do anything. */
  const stageOf = (id) => ({
    ...(/^(split.|(low|mid|high)(?!Cut)|solo|crossover)/.test(id) && { split: 'on' }),
    ...(id.startsWith('side') && { stereo: 'ms' }),
    ...(id === 'ceiling' && { limiter: 'on', outputGain: 12 }),
    ...(id === 'keyGain' && { envGain: -50, attack: 5 }),
  });
  // With the bands at different levels, so that an error in one is not made up for by the others.
  const inOtherCrossovers = ['gentle', 'linear'].flatMap((crossover) =>
    changes
      .filter(([id]) => id.startsWith('split'))
      .map((change) => [...change, { crossover, midGain: -12 }]),
  );

  const betweenCrossovers = changes
    .filter(([id]) => id === 'crossover')
    .map((change) => [...change, { midGain: -12 }]);

  it.each([...changes.map((change) => [...change, {}]), ...inOtherCrossovers, ...betweenCrossovers])(
    '%s from %j to %j, with %j',
    (id, from, to, others) => {
      for (const [hz, autoGain] of [
        [60, 'off'],
        [1000, 'off'],
        [220, 'on'],
      ]) {
        const tone = [sine(hz, 0.2, 2.5), sine(hz, 0.05, 2.5)];
        const engine = new Engine({
          sampleRate: RATE,
          parameters: { autoGain, ...stageOf(id), ...others, [id]: from },
        });
        const play = (planes) =>
          through(engine, planes, { sidechain: id === 'keyGain' ? planes : undefined });
        const before = play(cut(tone, 0, 1.003));
        engine.set({ [id]: to });
        const after = play(cut(tone, 1.003));
        for (const c of [0, 1]) {
          const steady = Math.max(largestStep(between(before[c], 0.9)), largestStep(between(after[c], 1.3)));
          expect(largestStep(join(between(before[c], 1), after[c]))).toBeLessThanOrEqual(1.5 * steady);
        }
      }
    },
  );
});

it('gives the same bits however the input is cut into blocks', () => {
  const input = demoBeat(RATE).map((plane) => join(between(plane, 0, 0.15), constant(0, 0.05)));
  const run = (first, second, sizes) => {
    const engine = new Engine({ sampleRate: RATE, parameters: first });
    const output = input.map((plane) => plane.slice());
    for (let start = 0, n = 0; start < output[0].length; n++) {
      if (start === 3001) engine.set(second);
      const end = Math.min(start + sizes[n % sizes.length], start < 3001 ? 3001 : Infinity);
      const block = output.map((plane) => plane.subarray(start, end));
      engine.process(block, block);
      start = end;
    }
    return join(...output).map((x) => x + 0);
  };
  fc.assert(
    fc.property(
      anyParameters,
      anyParameters,
      fc.array(fc.integer({ min: 1, max: 700 }), { minLength: 1 }),
      (first, second, sizes) => sameBits(run(first, second, sizes), run(first, second, [Infinity])),
    ),
    { seed: 2, numRuns: 150 },
  );
});

it('stays finite on hostile input at any setting and rate', () => {
  const input = join([NaN, Infinity, -Infinity, 3e38, -3e38, 1e-44], noise(100, 0.02), constant(0, 0.02));
  fc.assert(
    fc.property(anyParameters, fc.constantFrom(8000, 44100, 384000), (parameters, sampleRate) =>
      through(new Engine({ sampleRate, parameters }), [input, input]).every((plane) =>
        plane.every(Number.isFinite),
      ),
    ),
    { seed: 3, numRuns: 200 },
  );
});

it.each([
  ['output', 0],
  ['detector', 500],
  ['delta', 500],
])(
  'with the largest floats in the key, %s stays finite and the level can be restored',
  (listen, detectorHighpass) => {
    const tone = sine(300, 0.2, 0.5);
    const huge = tone.map((x, i) => (i % 5000 < 2 ? (-1) ** i * 3.4e38 : x));
    const engine = new Engine({
      sampleRate: RATE,
      parameters: { detector: 'peak', attack: 0.01, listen, detectorHighpass },
    });
    const [output] = through(engine, [tone, tone], { sidechain: [huge, huge] });
    expect(output.every(Number.isFinite)).toBe(true);
    expect(() => engine.restoreLevel(engine.saveLevel())).not.toThrow();
  },
);

it.each([
  ['NaN', constant(NaN, 0.1)],
  ['infinity', constant(Infinity, 0.1)],
  ['+40 dBFS', sine(500, 100, 0.1)],
])('recovers from %s', (_, burst) => {
  const tone = sine(300, 0.2, 6);
  const [hurt] = render([join(burst, tone)], { autoGain: 'on' });
  const [clean] = render([join(constant(0, 0.1), tone)], { autoGain: 'on' });
  expect(largestDifference(between(hurt, 5.5), between(clean, 5.5))).toBeLessThan(0.002);
});

it('falls to exact silence', () => {
  const [output] = render([join(noise(1, 0.1), constant(0, 3))], { focus: 'low', autoGain: 'on' });
  expect(between(output, 2.9).every((x) => x === 0)).toBe(true);
});

it('applies the gains, and listens to the delta and the key', () => {
  const input = noise(0.1, 0.1);
  const [output] = render([input], { drive: 18 });
  expect(
    largestDifference(
      render([input], { mix: 0, inputGain: 20, outputGain: -6 })[0],
      input.map((x) => x * 10 ** 0.7),
    ),
  ).toBeLessThan(1e-7);
  expect(
    largestDifference(
      render([input], { drive: 18, listen: 'delta' })[0],
      output.map((x, i) => x - input[i]),
    ),
  ).toBe(0);
  expect(
    largestDifference(
      render([input], { inputGain: 20, listen: 'detector' })[0],
      input.map((x) => 10 * x),
    ),
  ).toBeLessThan(1e-7);
});

it('reports what it does and not what it was told', () => {
  const engine = new Engine({
    sampleRate: RATE,
    channels: 1,
    parameters: { attack: 1, sensitivity: 0, bias: 40 },
  });
  through(engine, [constant(0.5, 0.1)]);
  engine.set({ release: 1200 });
  through(engine, [constant(0.5, 0.01)]);
  expect(engine.snapshot()).toMatchObject({
    attack: 1,
    release: expect.closeTo(600),
    envelope: expect.closeTo(0.5, 5),
    bias: expect.closeTo(0.1, 5),
  });
});

it('is like new after reset', () => {
  const engine = new Engine({
    sampleRate: RATE,
    channels: 1,
    parameters: { focus: 'mid', detectorHighpass: 80 },
  });
  const input = [noise(0.5, 0.051)];
  const [first] = through(engine, input);
  engine.reset();
  expect(sameBits(through(engine, input)[0], first)).toBe(true);
});

it('runs 32 channels at 16×', () => {
  const input = noise(0.5, 0.01);
  const planes = render(new Array(32).fill(input), { oversampling: 16 });
  expect(largestDifference(planes[31], render([input], { oversampling: 16 })[0])).toBeLessThan(1e-6);
});

it('refuses what it cannot run', () => {
  const engine = new Engine({ sampleRate: RATE });
  expect(() => engine.process([constant(0, 1)], [constant(0, 1)])).toThrow(
    'input has 1 channels, but 2 were expected',
  );
  expect(() => engine.set({ drive: NaN })).toThrow('drive must be a number');
  expect(() => engine.set({ colour: 1 })).toThrow('unknown parameter "colour"');
  expect(() => new Engine({ sampleRate: RATE, channels: 33 })).toThrow('1 to 32');
});

it('reports a snapshot as numbers, and refuses an array that is too short for them', () => {
  const engine = new Engine({ sampleRate: 48000, parameters: { attack: 20, drive: 6 } });
  const report = new Float64Array(REPORT_LENGTH);
  engine.report(report);
  expect(snapshotFromReport(report)).toMatchObject({ attack: 20, driveDb: expect.closeTo(6), envelope: 0 });
  expect(() => engine.report(report.subarray(1))).toThrow(`room for ${REPORT_LENGTH - 1}`);
});
