// Parameters as one number each, in the table's order: a plain value, or the index of a choice.
import {
  checkParameter,
  PARAMETER_IDS,
  PARAMETERS,
  type ParameterId,
  type ParameterValues,
} from './index.js';

const INDEXES = new Map<string, number>(PARAMETER_IDS.map((id, index) => [id, index]));
const CHOICES = PARAMETER_IDS.map((id): readonly unknown[] | undefined => {
  const spec = PARAMETERS[id];
  return spec.kind === 'choice' ? spec.choices : undefined;
});

/** Writes the values that are given. It allocates nothing, and throws as `checkParameter` does. Numbers are not clamped. */
export function encodeParameters(changes: Partial<ParameterValues>, into: Float64Array): void {
  for (const id in changes) {
    const value = changes[id as ParameterId];
    if (value === undefined) continue;
    const index = INDEXES.get(id) ?? -1;
    const choice = index < 0 ? undefined : CHOICES[index]?.indexOf(value);
    if (
      index < 0 ||
      choice === -1 ||
      (choice === undefined && (typeof value !== 'number' || Number.isNaN(value)))
    )
      checkParameter(id as ParameterId, value);
    into[index] = choice ?? (value as number);
  }
}

export const decodeParameters = (encoded: Float64Array): ParameterValues =>
  Object.fromEntries(
    PARAMETER_IDS.map((id, index) => [
      id,
      CHOICES[index]?.[encoded[index]] ?? checkParameter(id, encoded[index]),
    ]),
  ) as ParameterValues;
