import { execFileSync } from 'node:child_process';
import { machine } from 'node:os';
import { expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { cut, db, peak } from '../../test/signals.js';
import { CLAP_AND_VST3, FORMATS, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const NO_FAULTS = { allocations: 0, locks: 0, floatModeChanges: 0, signalHandlers: 0 };
const beat = drums('loop_amen', 4);

test('the host notices an allocation, a lock and a change of the floating-point mode', () => {
  const { faults } = runHost('clap', (host) => host.do('commit-faults').faults('faults'));
  expect(faults).toEqual({ allocations: 1, locks: 1, floatModeChanges: 1, signalHandlers: 0 });
});

test.each(FORMATS)(
  'in the %s, learning, holding, Match, a preset, a loaded state and a reset neither allocate nor lock',
  (format) => {
    const { state } = runHost(format, (host) => host.activate().play(beat).save('state'));
    const { faults } = runHost(format, (host) => {
      host
        .activate()
        .play(beat)
        .automate({ match: 1, split: 'on', limiter: 'on', oversampling: 16 })
        .play(beat);
      host
        .preset('Drum bus glue')
        .curve('drive', [
          [0, 0],
          [90000, 24],
        ])
        .play(beat);
      host
        .load(state)
        .play(beat)
        .do('reset')
        .automate({ autoGainMode: 'follow' })
        .play(beat)
        .faults('faults');
    });
    expect(faults).toEqual(NO_FAULTS);
  },
);

test.each(
  CLAP_AND_VST3.flatMap((format) => [
    ['linux', format, { threads: 4, instancesPerThread: 4, blocks: 1500 }],
    ['sanitized', format, { threads: 3, instancesPerThread: 2, blocks: 500 }],
  ]),
)(
  'the %s %s stays finite on several threads, under random automation and bad input',
  (variant, format, size) => {
    const { counts, faults } = runHost(format, (host) => host.stress('counts', size).faults('faults'), {
      variant,
    });
    const played = size.threads * size.instancesPerThread * size.blocks;
    expect(counts).toMatchObject({ played, badValues: 0, refused: 0 });
    expect(counts.audible).toBeGreaterThan(played / 3);
    expect(counts.loaded).toBeGreaterThan(0);
    expect(faults).toEqual(NO_FAULTS);
  },
);

test('after NaN and infinity in the input and the key, the beat goes on as in the library', () => {
  const damaged = beat.map((plane) => plane.slice().fill(NaN, 1000, 1100).fill(Infinity, 5000, 5001));
  const { output } = runHost('clap', (host) =>
    host.set({ externalKey: 1 }).activate().play(damaged, 'output', { key: damaged }),
  );
  expect(differenceDb(output, fromLibrary(damaged, {}, { key: damaged }))).toBeLessThan(-90);
  expect(db(peak(cut(output, 3, 4)[0]))).toBeGreaterThan(-20);
});

test.each([
  ['Smolder.clap', ['clap_entry']],
  [`Smolder.vst3/Contents/${machine()}-linux/Smolder.so`, ['GetPluginFactory', 'ModuleEntry', 'ModuleExit']],
  ['Smolder.lv2/Smolder.so', ['lv2_descriptor', 'lv2ui_descriptor']],
])('%s exports only its entry points, and cannot install a signal handler', (file, entryPoints) => {
  const symbols = (which) =>
    execFileSync('nm', ['--dynamic', '--just-symbols', which, `release/plugins/${file}`], {
      encoding: 'utf8',
    })
      .trim()
      .split('\n');
  expect(symbols('--defined-only').sort()).toEqual(entryPoints);
  expect(
    symbols('--undefined-only').filter((name) => /^(sigaction|sigaltstack|\w*signal)\b/.test(name)),
  ).toEqual([]);
});
