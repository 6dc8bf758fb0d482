import type { ChoiceSpec, NumberSpec, Spec } from './spec.js';
import { PARAMETERS } from './table.js';

export { PARAMETERS };
export type { ChoiceSpec, NumberSpec, Spec };

type Table = typeof PARAMETERS;
export type ParameterId = keyof Table;
export type ParameterValues = { [Id in ParameterId]: Table[Id]['default'] };
export type ParameterValue = ParameterValues[ParameterId];
export type NumberId = { [Id in ParameterId]: Table[Id] extends NumberSpec ? Id : never }[ParameterId];
export type ChoiceId = Exclude<ParameterId, NumberId>;

export const PARAMETER_IDS = Object.keys(PARAMETERS) as readonly ParameterId[];

export const DEFAULT_PARAMETERS = Object.freeze(
  Object.fromEntries(PARAMETER_IDS.map((id) => [id, PARAMETERS[id].default])) as ParameterValues,
);

const isParameterId = (id: string): id is ParameterId => Object.hasOwn(PARAMETERS, id);

/** What all parameters have in common, for code that handles any of them. */
export const specOf = (id: ParameterId): Spec<ParameterValue> => PARAMETERS[id];

/** Reads values from outside, such as `{ drive: '12 dB' }`. Throws a `RangeError` that names every bad entry. */
export function parseParameters(input: Readonly<Record<string, unknown>>): Partial<ParameterValues> {
  const values: Record<string, ParameterValue> = {};
  const problems: string[] = [];
  for (const [id, value] of Object.entries(input)) {
    try {
      if (isParameterId(id)) values[id] = specOf(id).parse(value);
      else problems.push(`unknown parameter "${id}"`);
    } catch (error) {
      problems.push(`${id}: ${(error as Error).message}`);
    }
  }
  if (problems.length > 0) throw new RangeError(problems.join('; '));
  return values;
}

/** A value from a program: a number out of range is clamped, and anything else that is wrong throws. */
export function checkParameter<Id extends ParameterId>(
  id: Id,
  value: ParameterValues[Id],
): ParameterValues[Id] {
  if (!isParameterId(id)) throw new RangeError(`unknown parameter "${String(id)}"`);
  const spec: Table[ParameterId] = PARAMETERS[id];
  if (spec.kind === 'choice') {
    if ((spec.choices as readonly unknown[]).includes(value)) return value;
    throw new RangeError(`${id} must be one of ${spec.range}, not ${String(value)}`);
  }
  if (typeof value !== 'number' || Number.isNaN(value))
    throw new RangeError(`${id} must be a number, not ${String(value)}`);
  return spec.clamp(value) as ParameterValues[Id];
}
