import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { CLAP_AND_VST3, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const beat = drums('loop_amen', 4);

test.each(CLAP_AND_VST3)(
  'under Wine the %s sounds as the library does, shares states with Linux, and stands the stress',
  (format) => {
    const parameters = { style: 'tube', drive: 18, split: 'on', limiter: 'on' };
    const linux = runHost(format, (host) =>
      host.set(parameters).activate().play(beat).save('state').do('reset').play(beat, 'held'),
    );
    const windows = runHost(
      format,
      (host) => {
        host
          .set(parameters)
          .activate()
          .play(beat, 'output', { blocks: [1, 4096], inPlace: true });
        host.do('new').load(linux.state).activate().play(beat, 'held').save('state');
        host.parse('ceiling', '−0,9 dBTP', 'parsed').text('oversampling', 2, 'text');
        host.stress('counts', { threads: 2, instancesPerThread: 2, blocks: 500 }).faults('faults');
      },
      { variant: 'windows' },
    );
    expect(differenceDb(windows.output, fromLibrary(beat, parameters))).toBeLessThan(-90);
    expect(differenceDb(windows.held, linux.held)).toBeLessThan(-90);
    expect(windows).toMatchObject({ state: linux.state, parsed: expect.closeTo(-0.9, 9), text: '4×' });
    expect(windows.counts).toMatchObject({ played: 2000, badValues: 0, refused: 0 });
    expect(windows.faults.floatModeChanges).toBe(0);
  },
);

test("the VST3's id is the same as on Linux once it is read in COM's order, and the released id still loads", () => {
  const asWritten = (hex) => {
    const bytes = Buffer.from(hex, 'hex');
    bytes.subarray(0, 4).swap32();
    bytes.subarray(4, 8).swap16();
    return bytes.toString('hex').toUpperCase();
  };
  const idOf = (options) => runHost('vst3', (host) => host.identity('identity'), options).identity.id;
  const released = JSON.parse(readFileSync('test/fixtures/plugin-1.2/vst3-windows.json', 'utf8')).identity.id;
  const id = asWritten(idOf({ variant: 'windows', env: { CLASS_ID: released } }));
  expect(id).toBe(idOf().toUpperCase());
  const { Compatibility } = JSON.parse(
    readFileSync('release/plugins/windows/Smolder.vst3/Contents/Resources/moduleinfo.json', 'utf8'),
  );
  expect(Compatibility).toEqual([{ New: id, Old: [asWritten(released)] }]);
});

test.each([
  ['Smolder.clap', ['clap_entry']],
  ['Smolder.vst3/Contents/x86_64-win/Smolder.vst3', ['ExitDll', 'GetPluginFactory', 'InitDll']],
])("%s exports only its entry points, and needs none of the compiler's DLLs", (file, entryPoints) => {
  const headers = execFileSync('x86_64-w64-mingw32-objdump', ['-p', `release/plugins/windows/${file}`], {
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  const [, names] = /\[Ordinal\/Name Pointer\] Table\n(.*?)\n\n/s.exec(headers);
  expect(names.match(/\w+$/gm)).toEqual(entryPoints);
  expect(headers).not.toMatch(/DLL Name: lib/);
});
