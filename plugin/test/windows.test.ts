import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const beat = drums('loop_amen', 4);

test('under Wine the CLAP sounds as the library does, shares states with Linux, and stands the stress', () => {
  const parameters = { style: 'tube', drive: 18, split: 'on', limiter: 'on' };
  const linux = runHost('clap', (host) =>
    host.set(parameters).activate().play(beat).save('state').do('reset').play(beat, 'held'),
  );
  const windows = runHost(
    'clap',
    (host) => {
      host
        .set(parameters)
        .activate()
        .play(beat, 'output', { blocks: [1, 4096], inPlace: true });
      host.do('new').load(linux.state).activate().play(beat, 'held').save('state');
      host.stress('counts', { threads: 2, instancesPerThread: 2, blocks: 500 }).faults('faults');
    },
    'windows',
  );
  expect(differenceDb(windows.output, fromLibrary(beat, parameters))).toBeLessThan(-90);
  expect(differenceDb(windows.held, linux.held)).toBeLessThan(-90);
  expect(windows.state).toBe(linux.state);
  expect(windows.counts).toMatchObject({ played: 2000, nonFinite: 0, refused: 0 });
  expect(windows.faults.floatModeChanges).toBe(0);
});

test.each([
  ['Smolder.clap', ['DllMain', 'clap_entry']],
  ['Smolder.vst3/Contents/x86_64-win/Smolder.vst3', ['DllMain', 'ExitDll', 'GetPluginFactory', 'InitDll']],
])("%s exports only its entry points, and needs none of the compiler's DLLs", (file, entryPoints) => {
  const headers = execFileSync('x86_64-w64-mingw32-objdump', ['-p', `release/plugins/windows/${file}`], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const [, names] = /\[Ordinal\/Name Pointer\] Table\n(.*?)\n\n/s.exec(headers);
  expect(names.match(/\w+$/gm)).toEqual(entryPoints);
  expect(headers).not.toMatch(/DLL Name: lib/);
});
