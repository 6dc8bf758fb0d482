import { createPlanes } from '../dsp/core/audio.js';
import { openIfPcm } from '../main/files/read/open.js';

const LONGEST_LAG_FRAMES = 8192;

export interface Glitches {
  periods: number;
  /** Where each glitched period lies in the recording, from 0 to 1. */
  places: number[];
  firstLag?: number;
  lastLag?: number;
}

/** Holds every period of one channel against the first, which was sent. Where they differ, it looks for a new lag. */
export function findGlitches(recording: string, channel: number, periodFrames: number): Glitches {
  const reader = openIfPcm(recording)!;
  const planes = createPlanes(reader.info.channels, LONGEST_LAG_FRAMES + periodFrames);
  const [sent, returned] = [planes[0], planes[channel].subarray(LONGEST_LAG_FRAMES)];
  const matches = (lag: number) =>
    returned.every((sample, i) => Math.abs(sample - sent[LONGEST_LAG_FRAMES + i - lag]) < 1e-6);
  const result: Glitches = { periods: 0, places: [] };
  for (let at = 2 * periodFrames; reader.readAt(at, planes) === sent.length; at += periodFrames) {
    result.periods++;
    if (result.lastLag !== undefined && matches(result.lastLag)) continue;
    let lag = 0;
    while (lag < LONGEST_LAG_FRAMES && !matches(lag)) lag++;
    if (lag === LONGEST_LAG_FRAMES || result.lastLag !== undefined)
      result.places.push((at + LONGEST_LAG_FRAMES) / reader.frames);
    if (lag === LONGEST_LAG_FRAMES) continue;
    result.firstLag ??= lag;
    result.lastLag = lag;
  }
  reader.close();
  return result;
}
