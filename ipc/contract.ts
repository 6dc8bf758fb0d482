// The standalone app's contract between main and renderer: the effect's, with sources, devices, files and MIDI.
import * as v from 'valibot';
import { DEMO_IDS } from '../dsp/demo/index.js';
import type { Action } from './actions.js';
import { AudioSettings, type Device } from './audio.js';
import type { BridgeOf, HandlersOf } from './bridge.js';
import {
  EFFECT_COMMANDS,
  maybePath,
  nothing,
  type EffectEvents,
  type EffectResults,
} from './effect/contract.js';
import { Slots } from './effect/state.js';
import type { Frame } from './frame.js';
import { Display, MidiMap } from './preferences.js';
import { SendSettings } from './send.js';
import { ExportFormat, LoopChoice, Region, Seconds, SourceKind, TaskKind, type AppState } from './state.js';

export const COMMANDS = {
  ...EFFECT_COMMANDS,
  setDisplay: v.partial(Display),
  setMidi: MidiMap,
  setSlots: Slots,

  listDevices: nothing,
  setAudio: v.partial(AudioSettings),
  setSource: SourceKind,
  setDemo: v.picklist(DEMO_IDS),
  setMuted: v.boolean(),
  /** True unmutes in spite of the warning. */
  answerFeedbackWarning: v.boolean(),
  measureLatency: nothing,
  playTestTone: nothing,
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
  setExportFormat: ExportFormat,
  exportFile: v.picklist(['audio', 'envelope']),
  cancelTask: TaskKind,
  setRecording: v.boolean(),

  setSend: v.partial(SendSettings),
  setCsvSending: v.boolean(),
};

interface Results extends EffectResults<AppState> {
  listDevices: Device[];
}

export interface Events extends EffectEvents<AppState, Frame> {
  /** A choice from the menu. */
  action: Action;
  /** Evenly paced, while a MIDI port is chosen. */
  envelope: number;
}
export const EVENTS = ['state', 'frame', 'action', 'envelope'] as const satisfies (keyof Events)[];

export type Handlers = HandlersOf<typeof COMMANDS, Results>;

export type Bridge = BridgeOf<typeof COMMANDS, Results, Events> & {
  /** The path of a dropped file, which only the preload can see. */
  pathOf(file: File): string;
};
