import type { DemoId } from '../dsp/demo/index.js';
import { DEFAULT_PARAMETERS, PARAMETER_IDS, type ParameterValues } from '../dsp/parameters/index.js';

export const MAX_NAME_LENGTH = 120;

export interface Preset {
  name: string;
  /** One line on its use. */
  description?: string;
  /** The built-in signal that shows it. */
  demo?: DemoId;
  /** Those left out are at their defaults. */
  parameters: Partial<ParameterValues>;
}

export interface ListedPreset extends Preset {
  isFactory: boolean;
  /** Only a factory preset has one. */
  category?: string;
}

/** Such a preset is shown with a demo signal that has a key. */
export const needsSidechain = ({ demo }: Preset): boolean => demo === 'bass' || demo === 'synth';

/** Names that differ only in case or in Unicode form are one name. */
export const isSameName = (a: string, b: string): boolean =>
  a.trim().normalize().toLowerCase() === b.trim().normalize().toLowerCase();

/** All parameters but `bypass`, `listen` and `solo`. Those are ways of listening, so presets, A/B and undo leave them be. */
export const SOUND_IDS = PARAMETER_IDS.filter((id) => id !== 'bypass' && id !== 'listen' && id !== 'solo');

/** Every parameter of the sound, with defaults for those left out. */
export const soundOf = (parameters: Partial<ParameterValues>): Partial<ParameterValues> =>
  Object.fromEntries(SOUND_IDS.map((id) => [id, parameters[id] ?? DEFAULT_PARAMETERS[id]]));

/** Release 1.0 had so many factory presets. The name and the MIDI program number of a later one may already be a user's. */
export const FIRST_RELEASED = 13;

/** The list in the order of MIDI program numbers, in which later factory presets come after the user's. */
export function inProgramOrder(presets: readonly ListedPreset[]): ListedPreset[] {
  const isLater = ({ isFactory }: ListedPreset, i: number) => isFactory && i >= FIRST_RELEASED;
  return [...presets.filter((preset, i) => !isLater(preset, i)), ...presets.filter(isLater)];
}
