import type { Planes } from '../../dsp/core/audio.js';
import type { AudioReader } from './read/reader.js';

const WARNING = 'it has samples that are infinite or not a number, and they were taken as silence';

/** Such a float has all its exponent bits set, so adding one to them carries into the sign. */
function hasNonFinite(bits: Int32Array): boolean {
  let carries = 0;
  for (let i = 0; i < bits.length; i++) carries |= (bits[i] & 0x7f800000) + 0x00800000;
  return carries < 0;
}

/** Adds one warning to a reader whose block has NaN or infinity. Only float samples can. */
export function warnOfNonFinite({ info, warnings }: AudioReader, planes: Planes, frames: number): void {
  if (info.integerBits || warnings.includes(WARNING)) return;
  if (planes.some((plane) => hasNonFinite(new Int32Array(plane.buffer, plane.byteOffset, frames))))
    warnings.push(WARNING);
}
