// What was at rest in the source stays at rest. The DC blocker's remainder would otherwise outlast the sound.
import { slicePlanes, type Planes } from '../../../dsp/core/audio.js';
import { clamp, dbToGain } from '../../../dsp/core/math.js';
import type { ParameterValues } from '../../../dsp/index.js';
import type { Block } from './blocks.js';

/** A quarter of a 16-bit step. */
const INAUDIBLE = 2 ** -17;
const PIECE_FRAMES = 32;
/** A last sample under −60 dBFS, after calibration, is at rest. */
const AT_REST = 1e-3;
const EASING_SECONDS = 0.02;

/** Where the source is digital silence, makes what is left of the sound exactly 0 once it is inaudible. */
export function silenceKeeper(
  channels: number,
  latencyFrames: number,
): (block: Block, output: Planes) => void {
  const zeroFrames = new Array<number>(channels).fill(0);
  return ({ audio }, output) =>
    audio.forEach((source, c) => {
      const plane = output[c];
      for (let start = 0; start < source.length; start += PIECE_FRAMES) {
        const end = Math.min(source.length, start + PIECE_FRAMES);
        let at = start;
        while (at < end && source[at] === 0) at++;
        zeroFrames[c] = at === end ? zeroFrames[c] + end - start : 0;
        if (zeroFrames[c] < latencyFrames + PIECE_FRAMES) continue;
        for (let i = start; i < end; i++) if (plane[i] !== 0 && Math.abs(plane[i]) < INAUDIBLE) plane[i] = 0;
      }
    });
}

function joined(first: Planes, second: Planes): Planes {
  return first.map((plane, c) => {
    const both = new Float32Array(plane.length + second[c].length);
    both.set(plane);
    both.set(second[c], plane.length);
    return both;
  });
}

/**
 * Holds the end back. In each channel whose source ends at rest, the offset that is left is then eased out, and the
 * sound itself is not faded. `lastSamples` gives the source's once they are known.
 */
export async function* endAtRest(
  outputs: AsyncIterable<Planes>,
  sampleRate: number,
  { inputGain, outputGain, calibration }: ParameterValues,
  lastSamples: () => readonly number[],
): AsyncGenerator<Planes> {
  const frames = Math.round(EASING_SECONDS * sampleRate);
  const mostGain = Math.max(1, dbToGain(inputGain + outputGain));
  let tail: Planes | undefined;
  for await (let planes of outputs) {
    if (tail && planes[0].length < frames) planes = joined(tail, planes);
    else if (tail) yield tail;
    const split = Math.max(0, planes[0].length - frames);
    tail = planes.map((plane) => plane.slice(split));
    yield slicePlanes(planes, 0, split);
  }
  if (!tail) return;
  tail.forEach((plane, c) => {
    const rest = Math.abs(lastSamples()[c]);
    const last = plane[plane.length - 1];
    const offset = last - clamp(last, -mostGain * rest, mostGain * rest);
    if (!(rest * dbToGain(calibration) <= AT_REST) || offset === 0) return;
    for (let i = 0; i < plane.length; i++)
      plane[i] -= offset * Math.sin((Math.PI * (i + 1)) / (2 * plane.length)) ** 2;
  });
  yield tail;
}
