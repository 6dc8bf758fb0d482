import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { generate } from '../../test/signals.js';

const path = scratchFolder();
const sine = generate(1, (t) => 0.1 * Math.sin(2 * Math.PI * 997 * t));
const tone = encode(path('tone.wav'), [sine, sine]);
const cli = `"${process.execPath}" dist/cli.js`;
const shell = (line) => spawnSync('sh', ['-c', line], { encoding: 'utf8' });
const piped = (args) => shell(`ffmpeg -v error -i "${tone}" -c:a pcm_f32le -f wav - | ${cli} ${args}`);

it('measures a pipe of unknown length, among files', () => {
  const levels = { seconds: 1, integratedLufs: expect.closeTo(-20, 1), peakDb: expect.closeTo(-20, 2) };
  expect(JSON.parse(piped(`measure - "${tone}" --json`).stdout)).toMatchObject([
    { file: '-', ...levels },
    { file: tone, ...levels },
  ]);
});

it("gives a pipe's envelope as it does a file's", () => {
  const { stdout } = shell(`${cli} envelope "${tone}"`);
  expect(stdout.trim().split('\n')).toHaveLength(101);
  expect(piped('envelope -')).toMatchObject({ status: 0, stdout, stderr: '' });
  expect(piped(`envelope - --out "${path('e.csv')}" && cat "${path('e.csv')}"`).stdout).toBe(stdout);
});

it('does not write an envelope over the file that is its input', () =>
  expect(shell(`${cli} envelope - --out "${tone}" --force < "${tone}"`).stderr).toContain('it is the input'));

it.each(['measure', 'envelope'])('%s names a pipe that holds no WAV', (command) =>
  expect(shell(`echo these are only words | ${cli} ${command} -`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('smolder: standard input: '),
  }),
);
