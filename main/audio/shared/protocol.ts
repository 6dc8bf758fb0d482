// The messages between the supervisor and an audio host.
import type { DemoId } from '../../../dsp/demo/index.js';
import type { SavedLevel } from '../../../dsp/index.js';
import type { AudioSettings, Device, Fault, Stream } from '../../../ipc/audio.js';
import type { Frame } from '../../../ipc/frame.js';
import type { Region } from '../../../ipc/state.js';
import type { AnalysisSettings } from '../../analysis/tap.js';
import type { Route } from '../devices/route.js';
import type { Child } from '../../child.js';
import type { StampedFile } from '../../files/file-stamp.js';

export interface FileSource {
  kind: 'file';
  /** Uncompressed files. One that no longer has its stamp is not played. */
  files: { audio: StampedFile; key?: StampedFile };
  isPlaying: boolean;
  loop: Region | null;
  /** The host seeks to `seconds`, and applies `loop`, only when `cue` changes. */
  cue: number;
  seconds: number;
}

export type Source = { kind: 'input' } | { kind: 'demo'; demo: DemoId } | FileSource;

/** All that may change while a stream runs. It is sent whole, so a new host needs no history. */
export interface Controls extends AnalysisSettings {
  source: Source;
  muted: boolean;
  isRecording: boolean;
  /** Whether ticks carry the envelope. */
  isSending?: boolean;
}

/** A one-time action: the measuring sweep, a new fixed auto gain, or the test tone. */
export type Request = 'ping' | 'match' | 'playTestTone';

/** Sent before `open`: warm up the engine and the source for the expected route, without opening a device. */
export interface WarmUp {
  type: 'warm-up';
  route: Route;
  source: Source;
}

/** Sent before `open`: report whether the devices are present, and if so keep the device list for `open`. */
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
  /** The host's heartbeat. It has no frame when no audio was processed since the last one. */
  | {
      type: 'tick';
      frame?: Frame;
      envelope?: number[];
      recorded?: { planes: Float32Array[]; sampleRate: number };
    }
  /** Auto gain has finished learning. */
  | { type: 'level'; level: SavedLevel }
  | { type: 'file-error'; message: string; cue: number }
  /** The round trip that a ping took, if it came back. */
  | { type: 'echo'; frames: number | null }
  | { type: 'devices'; devices: Device[] };

export type HostProcess = Child<ToHost, FromHost>;

export type SpawnHost = () => HostProcess;
