// What the supervisor and an audio host say to each other.
import type { DemoId } from '../../../dsp/demo/index.js';
import type { DetectorMode, ParameterValues, SavedLevel } from '../../../dsp/index.js';
import type { AudioSettings, Device, Fault, Stream } from '../../../ipc/audio.js';
import type { Frame } from '../../../ipc/frame.js';
import type { Region } from '../../../ipc/state.js';
import type { Route } from '../devices/route.js';
import type { Child } from '../../child.js';

export interface FileSource {
  kind: 'file';
  /** Uncompressed files. */
  files: { audio: string; key?: string };
  isPlaying: boolean;
  loop: Region | null;
  /** The host goes to `seconds`, and takes up `loop`, only when `cue` changes. */
  cue: number;
  seconds: number;
}

export type Source = { kind: 'input' } | { kind: 'demo'; demo: DemoId } | FileSource;

/** All that may change while a stream runs. It is sent whole, so a new host needs no history. */
export interface Controls {
  parameters: ParameterValues;
  source: Source;
  muted: boolean;
  isRecording: boolean;
  /** Whether ticks carry the envelope. */
  isSending?: boolean;
  isWatched?: boolean;
  /** A second detector mode, for the scope. */
  comparedMode?: DetectorMode | null;
  wantsSpectra?: boolean;
  /** The meters start over whenever it changes. */
  meterRun?: string;
}

/** What is asked for once: the measuring sweep, a new fixed auto gain, or the test tone. */
export type Request = 'ping' | 'match' | 'playTestTone';

/** Ahead of `open`: do all that needs no device, for a stream that is likely to be like this. */
export interface WarmUp {
  type: 'warm-up';
  route: Route;
  source: Source;
}

/** Ahead of `open`: say whether the devices are there, and if so keep hold of their list. */
export interface DeviceCheck {
  type: 'check-devices';
  settings: AudioSettings;
  wantsInput: boolean;
}

export type ToHost =
  | WarmUp
  | DeviceCheck
  | { type: 'open'; settings: AudioSettings; controls: Controls; level?: SavedLevel }
  | { type: 'controls'; controls: Controls }
  | { type: 'request'; request: Request }
  | { type: 'close' }
  | { type: 'scan' };

export type FromHost =
  | { type: 'devices-checked'; arePresent: boolean }
  | { type: 'opened'; stream: Stream }
  | { type: 'closed' }
  | { type: 'failed'; fault: Fault }
  /** The host's heartbeat. It has no frame when no audio has moved. */
  | {
      type: 'tick';
      frame?: Frame;
      envelope?: number[];
      recorded?: { planes: Float32Array[]; sampleRate: number };
    }
  /** Auto gain has finished learning. */
  | { type: 'level'; level: SavedLevel }
  | { type: 'file-error'; message: string }
  /** The round trip that a ping took, if it came back. */
  | { type: 'echo'; frames: number | null }
  | { type: 'devices'; devices: Device[] };

export type HostProcess = Child<ToHost, FromHost>;

export type SpawnHost = () => HostProcess;
