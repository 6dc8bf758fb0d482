// The LV2 in hosts that offer it no features, and its description.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { globSync } from 'tinyglobby';
import { expect, test } from 'vitest';
import { Engine } from '../../dsp/index.js';
import { drums } from '../../test/drums.js';
import { encode, ffmpeg } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { through } from '../../test/signals.js';
import { binaryOf } from '../../rigs/plugin-host.js';
import { differenceDb } from './reference.js';

const path = scratchFolder();
symlinkSync(binaryOf('lv2'), path('Smolder.lv2'));
const env = { ...process.env, LV2_PATH: path() };
const beat = drums('loop_amen', 1);

const HOSTS = {
  lv2apply: (uri, from, to) => ['-i', from, '-o', to, '-c', 'drive', '18', uri],
  ffmpeg: (uri, from, to) => [
    '-y',
    '-i',
    from,
    '-af',
    `lv2=p=${uri.replaceAll(':', '\\\\:')}:c=drive=18`,
    '-c:a',
    'pcm_f32le',
    to,
  ],
};

// Both take the sidechain for more channels of the file.
test.each(
  Object.keys(HOSTS).flatMap((host) => [
    [host, 'urn:smolder:saturator', 2],
    [host, 'urn:smolder:saturator:mono', 1],
  ]),
)('%s plays %s as the library does', (host, uri, channels) => {
  const input = beat.slice(0, channels);
  const [from, to] = ['in', 'out'].map((name) => path(`${host}-${channels}-${name}.wav`));
  encode(from, [...input, ...input], 48000, '-c:a pcm_f32le');
  execFileSync(host, HOSTS[host](uri, from, to), { env, stdio: 'pipe' });
  const left = new Float32Array(
    new Uint8Array(ffmpeg(['-i', to, '-af', 'pan=mono|c0=c0', '-f', 'f32le', '-']).stdout).buffer,
  );
  const expected = through(new Engine({ sampleRate: 48000, channels, parameters: { drive: 18 } }), input);
  expect(left).toHaveLength(input[0].length);
  expect(differenceDb([left], expected)).toBeLessThan(-90);
});

test('lv2_validate finds no error', () => {
  const { status, stdout } = spawnSync(
    'lv2_validate',
    globSync(`${binaryOf('lv2')}/*.ttl`, { absolute: true }),
    { encoding: 'utf8' },
  );
  expect([status, stdout]).toEqual([0, expect.stringMatching(/^Found 0 errors/m)]);
});
