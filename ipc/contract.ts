// The one contract between main and renderer. The preload, the handlers' types and the validation all derive from it.
import * as v from 'valibot';
import { DEMO_IDS } from '../dsp/demo/index.js';
import { AudioSettings, type Device } from './audio.js';
import type { Frame } from './frame.js';
import { ParameterChanges, Region, Seconds, SourceKind, TaskKind, type AppState } from './state.js';

const nothing = v.void();
/** With no path, main asks for one. */
const maybePath = v.strictObject({ path: v.optional(v.pipe(v.string(), v.nonEmpty())) });

/** What the renderer may ask for, and the payload that main accepts with each. */
export const COMMANDS = {
  getState: nothing,
  setParameters: ParameterChanges,
  dismissNotice: v.number(),

  listDevices: nothing,
  setAudio: v.partial(AudioSettings),
  setSource: SourceKind,
  setDemo: v.picklist(DEMO_IDS),
  setMuted: v.boolean(),

  openFile: maybePath,
  closeFile: nothing,
  openKeyFile: maybePath,
  closeKeyFile: nothing,
  setPlaying: v.boolean(),
  seek: Seconds,
  setLoop: v.strictObject({ isLooping: v.boolean(), region: v.nullable(Region) }),
  exportFile: v.picklist(['audio', 'envelope']),
  cancelTask: TaskKind,
  setRecording: v.boolean(),
};

/** The commands that answer. */
interface Results {
  getState: AppState;
  listDevices: Device[];
}

/** What main sends unasked. */
export interface Events {
  state: Partial<AppState>;
  frame: Frame;
}
export const EVENTS = ['state', 'frame'] as const satisfies (keyof Events)[];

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
