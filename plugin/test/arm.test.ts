import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { drums } from '../../test/drums.js';
import { CLAP_AND_VST3, runHost } from './host.js';
import { differenceDb, fromLibrary } from './reference.js';

const beat = drums('loop_amen', 3.5);
const SETTINGS = {
  clap: { style: 'tube', drive: 18, split: 'on', crossover: 'linear', limiter: 'on', punch: 40 },
  vst3: { drive: 15, stereo: 'ms', tone: -3, highCut: 6000, wah: 30, focus: 'mid' },
};

test.each(CLAP_AND_VST3)(
  'on 64-bit ARM the %s nulls against the library, and neither allocates nor locks',
  (format) => {
    const { output, faults } = runHost(
      format,
      (host) =>
        host
          .set(SETTINGS[format])
          .activate()
          .play(beat, 'output', { blocks: [1, 4096] })
          .faults('faults'),
      { variant: 'arm' },
    );
    expect(differenceDb(output, fromLibrary(beat, SETTINGS[format]))).toBeLessThan(-90);
    expect(faults).toMatchObject({ allocations: 0, locks: 0 });
  },
);

test("the ARM LV2 asks for the system's libxcb, and for no folder of the build", () => {
  const dynamic = execFileSync('readelf', ['-hd', 'release/plugins/arm/Smolder.lv2/Smolder.so'], {
    encoding: 'utf8',
  });
  expect(dynamic).toMatch(/AArch64[^]*\[libxcb\.so\.1\]/);
  expect(dynamic).not.toMatch(/RPATH|RUNPATH|\.cache/);
});
