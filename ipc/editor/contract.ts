// The contract of a plug-in's editor: the effect's, with what a host needs to know.
import * as v from 'valibot';
import { PARAMETER_IDS, type ParameterValue, type ParameterValues } from '../../dsp/parameters/index.js';
import { wholeNumber } from '../audio.js';
import type { BridgeOf, HandlersOf } from '../bridge.js';
import { EFFECT_COMMANDS, nothing, type EffectEvents, type EffectResults } from '../effect/contract.js';
import { PageMemory, type EditorState } from './state.js';

const pixels = wholeNumber(0, 100_000);

export const EDITOR_COMMANDS = {
  ...EFFECT_COMMANDS,
  /** The two ends of a gesture. Between them, `setParameters` moves the parameter. */
  beginEdit: v.picklist(PARAMETER_IDS),
  endEdit: v.picklist(PARAMETER_IDS),
  setExternalKey: v.boolean(),
  setMemory: PageMemory,
  /** Takes the keyboard from the host, and answers when it has come. False gives it back. */
  holdKeyboard: v.boolean(),
  passSpace: nothing,
  /** In the page's own pixels. */
  askForSize: v.strictObject({ width: pixels, height: pixels }),
};

interface Results extends EffectResults<EditorState> {
  /** The value that the host now has. */
  endEdit: ParameterValue;
}

export interface EditorEvents extends EffectEvents<EditorState> {
  /** Values that the host has changed. */
  parameters: Partial<ParameterValues>;
  /** The host has loaded a project. */
  memory: PageMemory;
  /** All gestures have been ended. */
  cancel: undefined;
  /** The host has taken the keyboard back. */
  blur: undefined;
}
export const EDITOR_EVENTS = [
  'state',
  'frame',
  'parameters',
  'memory',
  'cancel',
  'blur',
] as const satisfies (keyof EditorEvents)[];

export type EditorHandlers = HandlersOf<typeof EDITOR_COMMANDS, Results>;
export type EditorBridge = BridgeOf<typeof EDITOR_COMMANDS, Results, EditorEvents>;
