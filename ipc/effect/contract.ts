// What every window can ask of its main process: the standalone app's, and the plug-in's editor.
import * as v from 'valibot';
import type { BridgeOf, HandlersOf } from '../bridge.js';
import type { EffectFrame } from '../frame.js';
import { EffectDisplay } from '../preferences.js';
import { MAX_NAME_LENGTH, type Preset } from '../preset.js';
import { ParameterChanges, type EffectState } from './state.js';

export const nothing = v.void();
const name = v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH));
/** With no path, main asks for one. */
export const maybePath = v.strictObject({ path: v.optional(v.pipe(v.string(), v.nonEmpty())) });

export const EFFECT_COMMANDS = {
  getState: nothing,
  setParameters: ParameterChanges,
  dismissNotice: v.number(),
  setDisplay: v.partial(EffectDisplay),
  /** Whether frames are to carry the scope's detail. */
  setWantsDetail: v.boolean(),
  measureHarmonics: nothing,
  /** Starts or stops listening. The frames bring the result, and the page makes the edit. */
  setCalibrating: v.boolean(),
  matchLevel: nothing,
  resetMeters: nothing,

  setPresetName: v.nullable(name),
  refreshPresets: nothing,
  savePreset: name,
  renamePreset: v.strictObject({ from: name, to: name }),
  deletePreset: name,
  importPreset: maybePath,
  exportPreset: name,
};

/** The commands that answer. */
export interface EffectResults<State = EffectState> {
  getState: State;
  measureHarmonics: number[];
  /** Whether it worked. If not, a notice says why. */
  savePreset: true | undefined;
  deletePreset: true | undefined;
  /** The new name, as it was stored. */
  renamePreset: string | undefined;
  importPreset: Preset | undefined;
}

/** What main sends unasked. */
export interface EffectEvents<State = EffectState, Frame = EffectFrame> {
  state: Partial<State>;
  frame: Frame;
}

export type EffectHandlers<State = EffectState> = HandlersOf<typeof EFFECT_COMMANDS, EffectResults<State>>;
export type EffectBridge = BridgeOf<typeof EFFECT_COMMANDS, EffectResults, EffectEvents>;
