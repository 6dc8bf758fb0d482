import { appendFileSync, existsSync } from 'node:fs';
import { expect, it } from 'vitest';
import { DEFAULT_PARAMETERS } from '../../dsp/index.js';
import { decode, encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { constant, join } from '../../test/signals.js';
import { exportEnvelope } from './envelope.js';
import { renderFile } from './render.js';

const path = scratchFolder();
const parameters = { ...DEFAULT_PARAMETERS, detector: 'peak', attack: 0.01, release: 200 };
const settings = { parameters, rowsPerSecond: 100, force: true };
const JOBS = Object.entries({ render: renderFile, envelope: exportEnvelope });

it.each([0.2, 4])('starts the envelope of a loop of %d s where its end left off', async (seconds) => {
  const input = encode(path('loop.wav'), [join(constant(0, seconds - 0.1), constant(0.5, 0.1))]);
  const envelope = async (loop) => {
    await exportEnvelope({ ...settings, input, output: path('envelope.wav'), loop });
    return decode(path('envelope.wav')).planes[0];
  };
  const looped = await envelope('on');
  expect(looped.length).toBe(48000 * seconds);
  expect(looped[2400]).toBeCloseTo(0.5 * Math.exp(-50 / 200), 3);
  expect((await envelope('auto'))[2400]).toBe(0);
});

it.each(JOBS)('%s warns once of a sidechain that is shorter than the file', async (_, job) => {
  const input = encode(path('bass.wav'), [constant(0.1, 1)]);
  const warningsFor = async (seconds) => {
    const sidechain = encode(path('key.wav'), [constant(0.1, seconds, 44100)], 44100);
    return (await job({ ...settings, input, sidechain, output: path('keyed.wav') })).warnings;
  };
  expect(await warningsFor(0.5)).toEqual([expect.stringContaining('key.wav: the sidechain ends at 0.50 s')]);
  expect(await warningsFor(1)).toEqual([]);
});

it.each(JOBS)('%s writes nothing from a source that changes meanwhile', async (_, job) => {
  const input = encode(path('changing.wav'), [constant(0.1, 0.5)]);
  const onProgress = () => appendFileSync(input, 'more');
  await expect(job({ ...settings, input, output: path('never.wav') }, { onProgress })).rejects.toThrow(
    'changing.wav: the file changed while it was being read',
  );
  expect(existsSync(path('never.wav'))).toBe(false);
});
