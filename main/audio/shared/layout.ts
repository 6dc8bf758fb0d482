// The memory that the host's two threads share, and the few messages between them before audio starts.
import { Report } from '../../../dsp/portable/report.js';
import { levelReportLength, type SavedLevel } from '../../../dsp/index.js';
import type { AudioSettings, Fault, Stream } from '../../../ipc/audio.js';
import { METERED_CHANNELS } from '../../../ipc/frame.js';
import { TAP_PLANE } from '../../analysis/tap.js';
import { layOutRing, type RingLayout } from './block-ring.js';
import type { DeviceCheck, WarmUp } from './protocol.js';

/** Out of the audio thread, to be drawn or recorded. The header starts with the engine's report. */
export const TAP_HEADER = {
  busyMs: Report.length,
  xruns: Report.length + 1,
  cue: Report.length + 2,
  seconds: Report.length + 3,
  hasKey: Report.length + 4,
  ping: Report.length + 5,
  driftPpm: Report.length + 6,
  /** How many of the input device's channels have a peak, from `channelPeaks` on. */
  channels: Report.length + 7,
  channelPeaks: Report.length + 8,
  length: Report.length + 8 + METERED_CHANNELS,
} as const;

/** Into the audio thread, from a demo or a file. */
export const FEED_PLANE = { input: 0, key: 2, length: 4 } as const;
export const FEED_HEADER = { epoch: 0, isFirst: 1, cue: 2, endSeconds: 3, hasKey: 4, length: 5 } as const;

export interface Rings {
  tap: RingLayout;
  feed: RingLayout;
  /** Out of the audio thread, whenever auto gain has finished learning. The header is `Engine.reportLevel`. */
  level: RingLayout;
}

export function layOutRings(sampleRate: number, frames: number): Rings {
  const slotsFor = (seconds: number) => Math.min(4096, Math.ceil((seconds * sampleRate) / frames) + 2);
  return {
    tap: layOutRing({
      // Twice as long as the host's main thread may stall before the watchdog ends it.
      slots: slotsFor(1.5),
      headerLength: TAP_HEADER.length,
      planes: TAP_PLANE.length,
      frames,
    }),
    feed: layOutRing({
      slots: slotsFor(1),
      headerLength: FEED_HEADER.length,
      planes: FEED_PLANE.length,
      frames,
    }),
    level: layOutRing({ slots: 4, headerLength: levelReportLength(2), planes: 0, frames: 0 }),
  };
}

export interface WorkerSetup {
  controls: SharedArrayBuffer;
}

export interface OpenStreamMessage {
  type: 'open';
  settings: AudioSettings;
  wantsInput: boolean;
  level?: SavedLevel;
}

export type ToWorker = WarmUp | DeviceCheck | OpenStreamMessage;

export type FromWorker =
  | { type: 'devices-checked'; arePresent: boolean }
  | { type: 'opened'; stream: Stream; rings: Rings }
  | { type: 'closed' }
  | { type: 'failed'; fault: Fault };
