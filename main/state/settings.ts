import { existsSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import * as v from 'valibot';
import { DEFAULT_PARAMETERS, parseParameters } from '../../dsp/parameters/index.js';
import { AudioSettings, DEFAULT_AUDIO_SETTINGS, wholeNumber } from '../../ipc/audio.js';
import { Slots } from '../../ipc/effect/state.js';
import { DEFAULT_DISPLAY, Display, MidiMap } from '../../ipc/preferences.js';
import { DEFAULT_SEND, SendSettings } from '../../ipc/send.js';
import { ExportFormat, LoopChoice, type AppState } from '../../ipc/state.js';
import { messageOf } from '../errors.js';
import { FACTORY_PRESETS } from './factory-presets.js';
import { dataFolder } from './folders.js';
import { checkVersion, NewerVersionError, readJson, writeJson } from './json-file.js';

const VERSION = 1;

const WindowPlace = v.strictObject({
  x: wholeNumber(-100_000, 100_000),
  y: wholeNumber(-100_000, 100_000),
  width: wholeNumber(1, 100_000),
  height: wholeNumber(1, 100_000),
  isMaximized: v.boolean(),
});
export type WindowPlace = v.InferOutput<typeof WindowPlace>;

export interface Settings extends Pick<
  AppState,
  | 'parameters'
  | 'presetName'
  | 'audio'
  | 'midi'
  | 'display'
  | 'send'
  | 'slots'
  | 'exportLoop'
  | 'exportGuard'
  | 'exportFormat'
> {
  window: WindowPlace | null;
}

export const DEFAULT_SETTINGS: Settings = {
  parameters: DEFAULT_PARAMETERS,
  presetName: 'Default',
  audio: DEFAULT_AUDIO_SETTINGS,
  midi: {},
  display: DEFAULT_DISPLAY,
  send: DEFAULT_SEND,
  slots: { slot: 'A', other: null },
  exportLoop: 'auto',
  exportGuard: false,
  exportFormat: 'auto',
  window: null,
};

/** The very first start opens on the preset that shows what the effect is for. */
function firstSettings(): Settings {
  const preset = FACTORY_PRESETS.find(({ name }) => name === 'Smolder');
  return {
    ...DEFAULT_SETTINGS,
    ...(preset && { parameters: { ...DEFAULT_PARAMETERS, ...preset.parameters }, presetName: preset.name }),
  };
}

/** Each part is read on its own, so that damage to one does not cost the others. Missing fields take their defaults. */
const PARTS: { [K in keyof Settings]: (json: unknown) => Settings[K] } = {
  parameters: (json) => ({
    ...DEFAULT_PARAMETERS,
    ...parseParameters(v.parse(v.record(v.string(), v.unknown()), json)),
  }),
  presetName: (json) => v.parse(v.nullable(v.string()), json),
  audio: (json) => ({ ...DEFAULT_AUDIO_SETTINGS, ...v.parse(v.partial(AudioSettings), json) }),
  midi: (json) => v.parse(MidiMap, json),
  display: (json) => ({ ...DEFAULT_DISPLAY, ...v.parse(v.partial(Display), json) }),
  send: (json) => ({ ...DEFAULT_SEND, ...v.parse(v.partial(SendSettings), json) }),
  slots: (json) => v.parse(Slots, json),
  exportLoop: (json) => v.parse(LoopChoice, json),
  exportGuard: (json) => v.parse(v.boolean(), json),
  exportFormat: (json) => v.parse(ExportFormat, json),
  window: (json) => v.parse(v.nullable(WindowPlace), json),
};

type StoredState = Omit<Settings, 'window'>;

/** The part of the app's state that outlives a restart. */
export function storedPartOf(state: StoredState): StoredState {
  const parts = Object.entries(state).filter(([key]) => key !== 'window' && Object.hasOwn(PARTS, key));
  return Object.fromEntries(parts) as StoredState;
}

function describe(part: string, error: unknown): string {
  const field = v.isValiError(error) ? v.getDotPath(error.issues[0]) : null;
  return `${field ? `${part}.${field}` : part}: ${messageOf(error)}`;
}

export class SettingsFile {
  /** False while the file on disk is one that must not be replaced. */
  private mayWrite = true;

  constructor(private readonly path = join(dataFolder(), 'settings.json')) {}

  /** It never throws. `problem` says what the user should know. */
  load(): { settings: Settings; problem?: string } {
    if (!existsSync(this.path)) return { settings: firstSettings() };
    const settings = { ...DEFAULT_SETTINGS };
    const faults: string[] = [];
    try {
      for (const [part, json] of Object.entries(checkVersion(readJson(this.path), VERSION))) {
        try {
          if (!Object.hasOwn(PARTS, part)) throw new Error('unknown key');
          Object.assign(settings, { [part]: PARTS[part as keyof Settings](json) });
        } catch (error) {
          faults.push(describe(part, error));
        }
      }
    } catch (error) {
      if (error instanceof NewerVersionError) return { settings, problem: this.leaveAlone(error) };
      faults.push(messageOf(error));
    }
    return { settings, problem: faults.length > 0 ? this.setAside(faults.join('; ')) : undefined };
  }

  async save(settings: Settings): Promise<void> {
    if (this.mayWrite) await writeJson(this.path, { version: VERSION, ...settings });
  }

  private setAside(cause: string): string {
    const aside = this.path.replace(/\.json$/, `.damaged-${Date.now()}.json`);
    try {
      renameSync(this.path, aside);
      return `The settings were damaged (${cause}). The file is kept as ${aside}, and what could not be read is at its default.`;
    } catch {
      return this.leaveAlone(cause);
    }
  }

  private leaveAlone(cause: unknown): string {
    this.mayWrite = false;
    return `${this.path} was not used: ${messageOf(cause)}. It is left untouched, so changes will not be saved.`;
  }
}
