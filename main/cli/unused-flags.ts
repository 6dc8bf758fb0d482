// A flag that changes nothing gets a warning, which names what it needs.
import { PARAMETER_GROUPS } from '../../dsp/parameters/groups.js';
import type { ParameterId, ParameterValues } from '../../dsp/parameters/index.js';
import { flagOf, type ParameterFlags } from './flags.js';
import { warn } from './terminal.js';

interface Switch {
  /** As the user would type it. */
  flag: string;
  isOn: (parameters: ParameterValues) => boolean;
  dependents: readonly ParameterId[];
}

const SWITCHES: readonly Switch[] = [
  {
    flag: '--split on',
    isOn: ({ split }) => split === 'on',
    dependents: PARAMETER_GROUPS.Bands.filter((id) => id !== 'split'),
  },
  { flag: '--stereo ms', isOn: ({ stereo }) => stereo === 'ms', dependents: ['sideDrive', 'sideMix'] },
  { flag: '--limiter on', isOn: ({ limiter }) => limiter === 'on', dependents: ['ceiling'] },
  { flag: '--auto-gain on', isOn: ({ autoGain }) => autoGain === 'on', dependents: ['autoGainMode'] },
  { flag: '--wah above 0', isOn: ({ wah }) => wah > 0, dependents: ['wahLow', 'wahHigh', 'wahQ'] },
];

export const warnUnused = (id: string, needed: string): void =>
  warn(`${flagOf(id)} has no effect without ${needed}`);

/** `parameters` includes the preset, which may turn a switch on. A preset's own unused values get no warning. */
export function warnOfMissingSwitches(flags: ParameterFlags, parameters: ParameterValues): void {
  for (const { flag, isOn, dependents } of SWITCHES)
    for (const id of dependents) if (flags[id] !== undefined && !isOn(parameters)) warnUnused(id, flag);
}
