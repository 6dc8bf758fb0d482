import type { Planes } from '../../dsp/core/audio.js';
import type { AudioReader } from './read/reader.js';

const WARNING = 'it has samples that are infinite or not a number, and they were taken as silence';

/** Adds one warning to a reader whose block has NaN or infinity. Only float samples can. */
export function warnOfNonFinite({ info, warnings }: AudioReader, planes: Planes, frames: number): void {
  if (info.integerBits || warnings.includes(WARNING)) return;
  for (const plane of planes) {
    // Four sums keep the adder busy. No finite samples can overflow them.
    let [a, b, c, d] = [0, 0, 0, 0];
    let i = 0;
    for (; i + 4 <= frames; i += 4) {
      a += plane[i];
      b += plane[i + 1];
      c += plane[i + 2];
      d += plane[i + 3];
    }
    for (; i < frames; i++) a += plane[i];
    if (!Number.isFinite(a + b + c + d)) return void warnings.push(WARNING);
  }
}
