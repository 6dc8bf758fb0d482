// The one contract between main and renderer. The preload, the handlers' types and the validation all derive from it.
import * as v from 'valibot';
import { DEMO_IDS } from '../dsp/demo/index.js';
import type { Action } from './actions.js';
import { AudioSettings, type Device } from './audio.js';
import type { Frame } from './frame.js';
import { Display, MidiMap } from './preferences.js';
import { MAX_NAME_LENGTH, type Preset } from './preset.js';
import { SendSettings } from './send.js';
import {
  LoopChoice,
  ParameterChanges,
  Region,
  Seconds,
  SourceKind,
  TaskKind,
  type AppState,
} from './state.js';

const nothing = v.void();
const name = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH));
/** With no path, main asks for one. */
const maybePath = v.strictObject({ path: v.optional(v.pipe(v.string(), v.nonEmpty())) });

/** What the renderer may ask for, and the payload that main accepts with each. */
export const COMMANDS = {
  getState: nothing,
  setParameters: ParameterChanges,
  dismissNotice: v.number(),
  setDisplay: v.partial(Display),
  setMidi: MidiMap,
  measureHarmonics: nothing,
  matchLevel: nothing,

  setPresetName: v.nullable(name),
  refreshPresets: nothing,
  savePreset: name,
  renamePreset: v.strictObject({ from: name, to: name }),
  deletePreset: name,
  importPreset: maybePath,
  exportPreset: name,

  listDevices: nothing,
  setAudio: v.partial(AudioSettings),
  setSource: SourceKind,
  setDemo: v.picklist(DEMO_IDS),
  setMuted: v.boolean(),
  /** True unmutes in spite of the warning. */
  answerFeedbackWarning: v.boolean(),
  measureLatency: nothing,
  playTestTone: nothing,
  resetMeters: nothing,
  retryAudio: nothing,
  clearXruns: nothing,

  openFile: maybePath,
  closeFile: nothing,
  openKeyFile: maybePath,
  closeKeyFile: nothing,
  setPlaying: v.boolean(),
  seek: Seconds,
  setLoop: v.strictObject({ isLooping: v.boolean(), region: v.nullable(Region) }),
  setExportLoop: LoopChoice,
  setExportGuard: v.boolean(),
  exportFile: v.picklist(['audio', 'envelope']),
  cancelTask: TaskKind,
  setRecording: v.boolean(),

  setSend: v.partial(SendSettings),
  setCsvSending: v.boolean(),
};

/** The commands that answer. */
interface Results {
  getState: AppState;
  listDevices: Device[];
  measureHarmonics: number[];
  /** Whether it worked. If not, a notice says why. */
  savePreset: true | undefined;
  renamePreset: true | undefined;
  importPreset: Preset | undefined;
}

/** What main sends unasked. */
export interface Events {
  state: Partial<AppState>;
  frame: Frame;
  /** A choice from the menu. */
  action: Action;
  /** Evenly paced, while a MIDI port is chosen. */
  envelope: number;
}
export const EVENTS = ['state', 'frame', 'action', 'envelope'] as const satisfies (keyof Events)[];

export type Command = keyof typeof COMMANDS;
export type Payload<C extends Command> = v.InferOutput<(typeof COMMANDS)[C]>;
export type Result<C extends Command> = C extends keyof Results ? Results[C] : void;

export type Handlers = { [C in Command]: (payload: Payload<C>) => Result<C> | Promise<Result<C>> };

/** `window.smolder`. */
export type Bridge = { [C in Command]: (payload: Payload<C>) => Promise<Result<C>> } & {
  on<E extends keyof Events>(event: E, listener: (payload: Events[E]) => void): void;
  /** The path of a dropped file, which only the preload can see. */
  pathOf(file: File): string;
};
