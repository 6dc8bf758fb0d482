import * as v from 'valibot';
import { PARAMETER_IDS, PARAMETERS, type ParameterValues } from '../dsp/index.js';
import type { AudioSettings, AudioStatus } from './audio.js';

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

export const SourceKind = v.picklist(['demo', 'input']);
export type SourceKind = v.InferOutput<typeof SourceKind>;

export interface Notice {
  id: number;
  tone: 'info' | 'error';
  text: string;
}

/** All that the window shows, apart from meters. The main process owns it, so it outlives the renderer. */
export interface AppState {
  parameters: ParameterValues;
  audio: AudioSettings;
  status: AudioStatus;
  source: SourceKind;
  muted: boolean;
  notices: Notice[];
}
