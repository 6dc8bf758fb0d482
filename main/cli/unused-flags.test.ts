import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { smolder } from '../../test/cli.js';
import { encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { noise } from '../../test/signals.js';

const path = scratchFolder();
const hit = encode(path('hit.wav'), [noise(0.2, 0.2)]);
const warningsOf = (args) => smolder(args).stderr.match(/(?<=warning: ).*/g) ?? [];
const render = (flags) => warningsOf(['render', hit, path('out.wav'), '--force', ...flags]);
const BANDS = ['low', 'mid', 'high'].flatMap((band) => [
  `${band}-drive 6`,
  `${band}-mix 9`,
  `${band}-gain 3`,
]);

it.each([
  [
    '--split on',
    '--split on',
    [...BANDS, 'solo low', 'split-low 90', 'split-high 3000', 'crossover gentle'],
    [],
  ],
  ['--stereo ms', '--stereo ms', ['side-drive 6', 'side-mix 20'], []],
  ['--limiter on', '--limiter on', ['ceiling -6'], []],
  ['--wah above 0', '--wah 50', ['wah-low 300', 'wah-high 2000', 'wah-q 2'], []],
  ['--auto-gain on', '--auto-gain on', ['auto-gain-mode follow'], ['--auto-gain', 'off']],
])('warns of each flag that changes nothing without %s', (needed, turnOn, settings, turnOff) => {
  const flags = settings.flatMap((setting) => `--${setting}`.split(' '));
  render(turnOff);
  const without = readFileSync(path('out.wav'));
  expect(render([...flags, ...turnOff]).sort()).toEqual(
    settings.map((setting) => `--${setting.split(' ')[0]} has no effect without ${needed}`).sort(),
  );
  expect(readFileSync(path('out.wav')).equals(without)).toBe(true);
  expect(render([...flags, ...turnOn.split(' ')])).toEqual([]);
});

it('does not warn when a preset turns the switch on, unless a flag turns it off again', () => {
  const flags = ['--preset', 'Auto-wah', '--wah-q', '2'];
  expect(render(flags)).toEqual([]);
  expect(render([...flags, '--wah', '0'])).toEqual(['--wah-q has no effect without --wah above 0']);
});

it('warns in live', () =>
  expect(warningsOf('live --driver silent --seconds 0.1 --ceiling -3 --safety-blocks 4'.split(' '))).toEqual([
    '--ceiling has no effect without --limiter on',
    expect.stringContaining('--safety-blocks has no effect without --driver direct'),
  ]));

it('warns of a key gain with no sidechain', () => {
  const warning = '--key-gain has no effect without --sidechain';
  expect(render(['--key-gain', '6'])).toEqual([warning]);
  expect(warningsOf(['envelope', hit, '--key-gain', '6'])).toEqual([warning]);
  const others = '--calibration 6 --tone -2 --low-cut 80 --high-cut 8k --split on --crossover linear';
  const live = `live --driver silent --seconds 0.1 ${others} --stereo ms --side-drive 3 --side-mix 50 --key-gain 6`;
  expect(smolder(live.split(' '))).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(`^.*${warning}-channels\nRunning`),
  });
});

it('warns in envelope', () =>
  expect(
    warningsOf(['envelope', hit, '--out', path('e.wav'), ...'--attack 5 --drive 3 --rate 10'.split(' ')]),
  ).toEqual(['--drive has no effect on the envelope', '--rate has no effect without CSV or JSON output']));

it.each([
  ['measure', '--hits --json --help'],
  [
    'envelope',
    '--db --from --to --rate --out --sidechain --force --preset --help --detector --attack --release --link --detector-highpass --input-gain --calibration --key-gain',
  ],
])('lists only the flags of %s in its help', (command, flags) =>
  expect(
    smolder([command, '--help'])
      .stdout.match(/(?<=^ {2}(-h, )?)--[\w-]+/gm)
      .sort(),
  ).toEqual(flags.split(' ').sort()),
);
