import type { NumberSpec } from '../../dsp/parameters/index.js';

/**
 * Reads text that was typed over the readout `shown`, and holds it to the range. A bare number is in the unit shown,
 * unless that is out of range: then it is in whichever of Hz and kHz, or ms and s, comes nearest.
 */
export function readTyped(spec: NumberSpec, text: string, shown: string): number {
  const value = spec.read(text);
  const { suffixes } = spec.unit;
  const isBare = /[\d.,]$/.test(text.normalize('NFKC').trim());
  if (!isBare || value <= 0 || !Object.values(suffixes).includes(1000)) return spec.clamp(value);
  const isShownLarge = suffixes[shown.split(' ').at(-1).toLowerCase()] === 1000;
  // Rounded, since 1.001 times 1000 is not quite 1001.
  const large = Number((1000 * value).toPrecision(12));
  const [asShown, other] = isShownLarge ? [large, value] : [value, large];
  const excess = (each: number) => Math.abs(Math.log(each / spec.clamp(each)));
  return spec.clamp(excess(other) < excess(asShown) ? other : asShown);
}
