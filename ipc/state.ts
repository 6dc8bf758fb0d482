import * as v from 'valibot';
import type { DemoId } from '../dsp/demo/index.js';
import type { AudioSettings, AudioStatus, Remedy } from './audio.js';
import type { EffectState, Slots } from './effect/state.js';
import type { Display, MidiMap } from './preferences.js';
import type { SendSettings } from './send.js';

export const SourceKind = v.picklist(['demo', 'input', 'file']);
export type SourceKind = v.InferOutput<typeof SourceKind>;

/** Whether a file is rendered as a loop. `auto` goes by what the file says of itself. */
export const LoopChoice = v.picklist(['auto', 'on', 'off']);
export type LoopChoice = v.InferOutput<typeof LoopChoice>;

/** The sample format of an export. `auto` follows the source. */
export const ExportFormat = v.picklist(['auto', 's16', 's24', 'f32']);
export type ExportFormat = v.InferOutput<typeof ExportFormat>;

export const Seconds = v.pipe(v.number(), v.finite(), v.minValue(0));

/** A stretch of a file, in seconds. */
export const Region = v.pipe(
  v.strictObject({ start: Seconds, end: Seconds }),
  v.check(({ start, end }) => end > start),
);
export type Region = v.InferOutput<typeof Region>;

export interface LoadedFile {
  name: string;
  seconds: number;
  sampleRate: number;
  channels: number;
}

export interface Transport {
  isPlaying: boolean;
  isLooping: boolean;
  /** With none, a loop takes the whole file. */
  region: Region | null;
  /** Each seek has a new number. `seconds` is where it went, and frames tell the position from then on. */
  cue: number;
  seconds: number;
}

export const STOPPED: Transport = { isPlaying: false, isLooping: false, region: null, cue: 0, seconds: 0 };

export const TaskKind = v.picklist(['open', 'openKey', 'export']);
export type TaskKind = v.InferOutput<typeof TaskKind>;

export interface Task {
  label: string;
  /** From 0 to 1. */
  progress: number;
}

/** All that the standalone app's window shows, apart from meters. */
export interface AppState extends EffectState {
  slots: Slots;
  midi: MidiMap;
  display: Display;
  send: SendSettings;
  /** OSC is on, but its address is bad or cannot be reached. */
  hasOscFault: boolean;
  /** The file that the envelope is being written to. */
  csvName: string | null;
  audio: AudioSettings;
  status: AudioStatus;
  /** Since the audio settings last changed. The remedy is offered when they repeat. */
  xruns: { count: number; remedy: Remedy | null };
  /** The round trip through a cable, without the effect, until the stream next changes. */
  measuredLatencyFrames: number | null;
  /** An unmute is waiting for the user to accept the risk of feedback. */
  hasFeedbackRisk: boolean;
  source: SourceKind;
  demo: DemoId;
  muted: boolean;
  file: LoadedFile | null;
  /** The file that is its sidechain. */
  keyFile: LoadedFile | null;
  /** The file's peaks, once they have been scanned. */
  overview: Float32Array | null;
  transport: Transport;
  exportLoop: LoopChoice;
  exportFormat: ExportFormat;
  /** Whether an export is lowered so that it does not clip, as by `render --guard`. */
  exportGuard: boolean;
  tasks: Partial<Record<TaskKind, Task>>;
  recording: { name: string; seconds: number } | null;
}
