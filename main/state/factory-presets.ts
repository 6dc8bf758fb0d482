import presets from '../../assets/presets.json';
import type { ListedPreset } from '../../ipc/preset.js';
import { parsePreset } from './preset-file.js';

export const FACTORY_PRESETS: readonly ListedPreset[] = presets.map(({ category, ...json }) => ({
  ...parsePreset(json),
  category,
  isFactory: true,
}));
