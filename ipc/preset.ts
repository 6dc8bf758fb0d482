import type { DemoId } from '../dsp/demo/index.js';
import type { ParameterValues } from '../dsp/index.js';

export const MOST_NAME_LENGTH = 120;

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
}

/** Names that differ only in case or in Unicode form are one name. */
export const isSameName = (a: string, b: string): boolean =>
  a.trim().normalize().toLowerCase() === b.trim().normalize().toLowerCase();
