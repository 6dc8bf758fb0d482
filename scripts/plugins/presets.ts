// The factory presets as the plug-in has them.
import { DEFAULTS } from '../../dsp/generated/parameters.js';
import { encodeParameters } from '../../dsp/parameters/encoded.js';
import { PARAMETER_IDS } from '../../dsp/parameters/index.js';
import { SOUND_IDS, type ListedPreset } from '../../ipc/preset.js';
import { FACTORY_PRESETS } from '../../main/state/factory-presets.js';

/** Release 1.2's. Hosts store a VST3 program by its place here, and an LV2 preset by a URI with that number. */
export const PROGRAMS = [
  'Default',
  'Drum bus glue',
  'Parallel crush',
  'Mix bus',
  'Bass growl',
  'Vocal warmth',
  'Soft top',
  'GRAIN calibration',
  'Meter only',
  'Kick ducks bass',
  'Auto-wah',
  'Synth follows drums',
  'Backs off when loud',
  'Clean-low drum bus',
  'Tube drum bus',
  'Hard parallel crush',
  'Tight room',
  'Big room',
  'Snap',
  'Soft sticks',
  'Tube bass',
  'Kick weight',
  'Cymbal sheen',
  'Folded mids',
  'Safe master',
];

export interface PluginPreset extends ListedPreset {
  /** One for each parameter, in the table's order. */
  values: Float64Array;
}

const placeOf = ({ name }: ListedPreset): number =>
  PROGRAMS.includes(name) ? PROGRAMS.indexOf(name) : PROGRAMS.length;

/** The programs, and then the newer presets. */
export const PRESETS: PluginPreset[] = FACTORY_PRESETS.toSorted((a, b) => placeOf(a) - placeOf(b)).map(
  (preset) => {
    const values = Float64Array.from(DEFAULTS);
    encodeParameters(preset.parameters, values);
    return { ...preset, values };
  },
);

export const soundValuesOf = ({ values }: PluginPreset): [id: string, value: number][] =>
  SOUND_IDS.map((id) => [id, values[PARAMETER_IDS.indexOf(id)]]);

/** In the format of plugin/core/state.h. */
export const stateOf = (preset: PluginPreset): string =>
  `smolder 2 sound-only preset '${encodeURIComponent(preset.name)}' ${soundValuesOf(preset).flat().join(' ')} end`;
