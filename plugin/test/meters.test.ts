import { expect, test } from 'vitest';
import { Engine } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { ebur128 } from '../../test/ffmpeg.js';
import { cut, sine, through } from '../../test/signals.js';
import { METERS, runHost } from './host.js';
import { differenceDb } from './reference.js';

const beat = drums('loop_amen', 4);

test('the meters show what the library reports, and reach the host as events', () => {
  const parameters = { drive: 18, limiter: 'on', ceiling: -12, outputGain: 6 };
  const tone = [sine(200, 0.5, 1), sine(200, 0.5, 1)];
  const { values, sent } = runHost('clap', (host) =>
    host.set(parameters).activate().play(tone).values('values').sent('sent'),
  );
  const engine = new Engine({ sampleRate: 48000, parameters });
  through(engine, tone);
  const { envelope, makeupDb, limiterDb } = engine.snapshot();
  expect(values.envelope).toBeCloseTo(envelope, 4);
  expect(values.makeup).toBeCloseTo(makeupDb, 2);
  expect(values.reduction).toBeCloseTo(-limiterDb, 1);
  expect(values.reduction).toBeGreaterThan(6);
  for (const id of METERS) expect(sent[id], id).toBe(values[id]);
});

test('Learning is on until 3 s of sound have passed, and off without auto gain', () => {
  const silence = beat.map((plane) => new Float32Array(plane.length));
  const { waiting, learning, held, off } = runHost('clap', (host) => {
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

test('Match learns the gain again as the library does, and its button springs back', () => {
  const parameters = { drive: 24, mix: 100 };
  const quiet = beat.map((plane) => plane.map((x) => 0.1 * x));
  const [start, rest] = [cut(quiet, 0, 1), cut(quiet, 1, 4)];
  const { before, pressed, sent, held, after } = runHost('clap', (host) => {
    host.set(parameters).activate().play(beat).play(quiet, 'before');
    host.automate({ match: 1 }).play(start).values('pressed').sent('sent');
    host.play(rest).values('held').play(quiet, 'after');
  });
  expect(pressed).toMatchObject({ match: 0, learning: 1 });
  expect(sent.match).toBe(0);
  expect(held.learning).toBe(0);

  const errorLu = (output) => Math.abs(ebur128(output).integrated - ebur128(quiet).integrated);
  expect(errorLu(before)).toBeGreaterThan(3);
  expect(errorLu(after)).toBeLessThan(1);

  const engine = new Engine({ sampleRate: 48000, parameters });
  for (const part of [beat, quiet]) through(engine, part);
  engine.matchLevel();
  through(engine, quiet);
  expect(differenceDb(after, through(engine, quiet))).toBeLessThan(-90);
});
