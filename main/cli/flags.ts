import { InvalidArgumentError, Option, type Command } from 'commander';
import { existsSync } from 'node:fs';
import { extname } from 'node:path';
import {
  DEFAULT_PARAMETERS,
  PARAMETER_IDS,
  PARAMETERS,
  specOf,
  type ParameterId,
  type ParameterValues,
} from '../../dsp/parameters/index.js';
import { SOURCE_IDS, type Preset } from '../../ipc/preset.js';
import { messageOf } from '../errors.js';
import { nativePath } from '../files/file-names.js';
import { readPreset } from '../state/preset-file.js';
import { PresetLibrary } from '../state/preset-library.js';
import { UsageError } from './terminal.js';

export type ParameterFlags = Partial<ParameterValues> & { preset?: string };

export const flagOf = (id: string): string =>
  `--${id.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** `--preset`, and a flag for each parameter in the table. Help lists only those in `listed`. */
export function addParameterFlags(command: Command, listed: readonly ParameterId[] = PARAMETER_IDS): Command {
  command.option('--preset <name|file>', 'start from a preset; parameter flags override it');
  for (const id of PARAMETER_IDS) {
    const spec = specOf(id);
    const option = new Option(
      `${flagOf(id)} <${PARAMETERS[id].kind}>`,
      `${spec.hint} (${spec.range}; default ${spec.default})`,
    );
    command.addOption(
      option
        .hideHelp(!listed.includes(id))
        .helpGroup('Parameters:')
        .argParser((text: string) => {
          try {
            return spec.parse(text);
          } catch (error) {
            throw new InvalidArgumentError(`${messageOf(error)}.`);
          }
        }),
    );
  }
  return command;
}

export const forceOption = (): Option => new Option('--force', 'replace a file that exists');

export function presetFrom({ preset: wanted }: ParameterFlags): Preset | undefined {
  if (wanted === undefined) return undefined;
  const preset = new PresetLibrary().find(wanted);
  if (preset) return preset;
  if (existsSync(nativePath(wanted))) return readPreset(wanted);
  throw new UsageError(`"${wanted}" is neither a preset nor a file; see smolder presets`);
}

/** A preset does not set the gains that describe the source. */
export function parametersFrom(flags: ParameterFlags, preset = presetFrom(flags)): ParameterValues {
  const given = PARAMETER_IDS.filter((id) => flags[id] !== undefined).map((id) => [id, flags[id]] as const);
  const ofSource = SOURCE_IDS.map((id) => [id, DEFAULT_PARAMETERS[id]] as const);
  return { ...DEFAULT_PARAMETERS, ...preset?.parameters, ...Object.fromEntries([...ofSource, ...given]) };
}

/** A parser for a flag that takes a number. */
export const numberFrom =
  (min: number, max: number, kind: 'whole number' | 'number' = 'whole number') =>
  (text: string): number => {
    const value = text.trim() === '' ? NaN : Number(text);
    if (value >= min && value <= max && (kind === 'number' || Number.isInteger(value))) return value;
    throw new InvalidArgumentError(`It must be a ${kind} from ${min} to ${max}.`);
  };

export function checkExtension(path: string, extensions: readonly string[]): void {
  if (!extensions.includes(extname(path).toLowerCase()))
    throw new UsageError(`${path}: the name must end in ${extensions.join(', ')}`);
}
