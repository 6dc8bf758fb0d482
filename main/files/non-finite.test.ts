import { expect, it } from 'vitest';
import { smolder } from '../../test/cli.js';
import { encode } from '../../test/ffmpeg.js';
import { scratchFolder } from '../../test/scratch.js';
import { sine } from '../../test/signals.js';

const path = scratchFolder();

it.each([Infinity, NaN])(
  'a sample of %d brings one warning, and the true peak is that of the others',
  (bad) => {
    const file = encode(
      path('bad.wav'),
      [sine(1000, 0.5, 0.5).fill(bad, 9600, 9601)],
      48000,
      '-c:a pcm_f32le',
    );
    const measured = smolder(['measure', file, '--json']);
    expect(JSON.parse(measured.stdout)[0].truePeakDb).toBeCloseTo(20 * Math.log10(0.5), 1);
    for (const { stderr } of [measured, smolder(['render', file, path('out.wav'), '--force'])])
      expect(stderr.match(/bad.wav: .* infinite or not a number/g)).toHaveLength(1);
  },
);
