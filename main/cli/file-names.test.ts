import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { noise } from '../../test/signals.js';
import { nameFromBytes, nativePath } from '../files/file-names.js';

const path = scratchFolder();
encode(path('hit.wav'), [noise(0.2, 0.2)], 48000, '-c:a pcm_s16le');
encode(path('hit.m4a'), [noise(0.2, 0.2)], 48000, '-c:a aac');

/** Only a shell can pass such names. `$cafe` is Latin-1 and `$drum` is Shift JIS. Output is read a byte a character. */
function shell(script) {
  const head = `cafe=$'Caf\\xe9'; drum=$'\\x91\\xbe\\x8c\\xdb'; smolder() { "${process.execPath}" "${resolve('dist/cli.js')}" "$@"; }`;
  const { status, stdout, stderr } = spawnSync('bash', ['-ec', `${head}\n${script}`], {
    cwd: path(),
    encoding: 'latin1',
    env: { ...process.env, LC_ALL: 'C' },
  });
  return { code: status, stdout, stderr };
}
shell(`mkdir -p "kit/$cafe"; cp hit.wav "kit/$cafe/$drum.wav"; cp hit.m4a "kit/$cafe/$cafe.m4a"`);

it.each(['436166e9', 'c3a9e9f09f92a9', 'eda080edb280', 'f09f92', 'c080ff'])('keeps the bytes %s', (hex) =>
  expect(Buffer.from(nativePath(nameFromBytes(Buffer.from(hex, 'hex')))).toString('hex')).toBe(hex),
);

it.each([
  ['a folder', 'smolder render kit --out-dir "$out"'],
  ['a pattern', 'smolder render "kit/**/*.*" --out-dir "$out"'],
  ['arguments', 'smolder render "kit/$cafe"/* --out-dir "$out/$cafe"'],
  ['the working folder', '(cd "kit/$cafe"; smolder render "*" --out-dir "../../$out/$cafe")'],
])('renders names that are not UTF-8 from %s, and keeps them', (name, command) =>
  expect(shell(`out="${name} $drum"; ${command} > /dev/null; cd "$out"; find . -type f | sort`)).toEqual({
    code: 0,
    stdout: './Caf\xe9/Caf\xe9.wav\n./Caf\xe9/\x91\xbe\x8c\xdb.wav\n',
    stderr: '',
  }),
);

it('prints such a name as it is, and never replaces such an input', () => {
  expect(shell('smolder measure kit').stdout).toContain('kit/Caf\xe9/\x91\xbe\x8c\xdb.wav');
  expect(shell('smolder render "kit/$cafe/$drum.wav"{,} --force').stderr).toContain('it is the input');
});

it.each(['odd', '"odd/*"'])('names each file that it skips in %s, and exits 1', (arg) => {
  const { code, stdout, stderr } = shell(`rm -rf odd; mkdir odd; ln -s gone odd/link; ln -s gone odd/link.wav
    for name in hit.wav ".38 snare.wav" ._hit.wav; do cp hit.wav "odd/$name"; done; smolder measure ${arg}`);
  expect([code, stdout]).toEqual([1, expect.stringContaining('odd/hit.wav')]);
  expect(stderr).toMatch(/odd\/link: no such file.*odd\/link.wav: no such file/s);
  expect(stderr.includes('.38 snare.wav: it is hidden')).toBe(arg === 'odd');
  expect(stderr).not.toContain('._hit');
});
