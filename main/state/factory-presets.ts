import presets from '../../assets/presets.json';
import type { ListedPreset } from '../../ipc/preset.js';
import { parsePreset } from './preset-file.js';

/** Release 1.0 had the first so many. The name of any later one may already be a user's. */
export const FIRST_RELEASED = 13;

export const FACTORY_PRESETS: readonly ListedPreset[] = presets.map(({ category, ...json }) => ({
  ...parsePreset(json),
  category,
  isFactory: true,
}));
