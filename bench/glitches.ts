import { createPlanes } from '../dsp/core/audio.js';
import { openIfPcm } from '../main/files/read/open.js';

const LONGEST_LAG_FRAMES = 8192;
const PERIODS_PER_READ = 1024;
const SAME_DROPOUT_SECONDS = 0.07;

export interface Glitches {
  periods: number;
  /** When each glitched period began, from the start of the recording. */
  seconds: number[];
  firstLag?: number;
  lastLag?: number;
}

/** Glitched periods that follow each other closely are one dropout. */
export function countDropouts({ seconds, firstLag }: Glitches): number {
  if (firstLag === undefined) throw new Error('the sound that was sent never came back');
  return seconds.filter((at, i) => i === 0 || at - seconds[i - 1] > SAME_DROPOUT_SECONDS).length;
}

/** Compares every period of one channel with the first channel, which was sent. Where they differ, it looks for a new lag. */
export function findGlitches(recording: string, channel: number, periodFrames: number): Glitches {
  const reader = openIfPcm(recording)!;
  const readFrames = PERIODS_PER_READ * periodFrames;
  const planes = createPlanes(reader.info.channels, LONGEST_LAG_FRAMES + readFrames);
  const [sent, returned] = [planes[0], planes[channel]];
  const matches = (at: number, lag: number) => {
    for (let i = at; i < at + periodFrames; i++)
      if (Math.abs(returned[i] - sent[i - lag]) >= 1e-6) return false;
    return true;
  };
  const result: Glitches = { periods: 0, seconds: [] };
  for (let start = 2 * periodFrames; start < reader.frames; start += readFrames) {
    const frames = reader.readAt(start, planes);
    for (let at = LONGEST_LAG_FRAMES; at + periodFrames <= frames; at += periodFrames) {
      result.periods++;
      if (result.lastLag !== undefined && matches(at, result.lastLag)) continue;
      let lag = 0;
      while (lag < LONGEST_LAG_FRAMES && !matches(at, lag)) lag++;
      if (lag === LONGEST_LAG_FRAMES || result.lastLag !== undefined)
        result.seconds.push((start + at) / reader.info.sampleRate);
      if (lag === LONGEST_LAG_FRAMES) continue;
      result.firstLag ??= lag;
      result.lastLag = lag;
    }
  }
  reader.close();
  return result;
}
