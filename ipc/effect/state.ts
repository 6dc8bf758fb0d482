import * as v from 'valibot';
import { PARAMETER_IDS, PARAMETERS, type ParameterValues } from '../../dsp/parameters/index.js';
import type { EffectDisplay } from '../preferences.js';
import { MAX_NAME_LENGTH, type ListedPreset } from '../preset.js';

/** Some parameters, each exactly of its type and within its range. */
export const ParameterChanges = v.strictObject(
  Object.fromEntries(
    PARAMETER_IDS.map((id) => {
      const spec = PARAMETERS[id];
      const value =
        spec.kind === 'choice'
          ? v.picklist(spec.choices)
          : v.pipe(
              v.number(),
              v.check((n) => spec.clamp(n) === n),
            );
      return [id, v.exactOptional(value)];
    }),
  ),
) as v.GenericSchema<Partial<ParameterValues>>;

const Sound = v.strictObject({
  parameters: ParameterChanges,
  presetName: v.nullable(v.pipe(v.string(), v.maxLength(MAX_NAME_LENGTH))),
});
export type Sound = v.InferOutput<typeof Sound>;

/** A/B. The slot that is heard holds the state's own parameters. */
export const Slots = v.strictObject({
  slot: v.picklist(['A', 'B']),
  /** The sound in the slot that is not heard. Until the first switch it is the same as the one that is. */
  other: v.nullable(Sound),
});
export type Slots = v.InferOutput<typeof Slots>;

export interface Notice {
  id: number;
  tone: 'info' | 'warning' | 'error';
  /** The command that failed. Trying it again clears the notice. */
  command?: string;
  text: string;
}

/** What every window shows, apart from meters. The main process owns it, so it outlives the renderer. */
export interface EffectState {
  parameters: ParameterValues;
  presets: ListedPreset[];
  /** The preset that the parameters came from. They may have been edited since. */
  presetName: string | null;
  display: EffectDisplay;
  /** Set while Calibrate listens, to a new number each time. */
  calibrationRun: number | null;
  wantsDetail?: boolean;
  isVisible: boolean;
  notices: Notice[];
}
