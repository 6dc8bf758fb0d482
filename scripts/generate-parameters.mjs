// Turns the parameter table into indexes, enums and typed getters, which compile as AssemblyScript and as TypeScript.
import { build } from 'esbuild';

/** @param {string} word */
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

/** @param {string} word */
const camelCase = (word) => word.replace(/-(\w)/g, (_, letter) => letter.toUpperCase());

/** @returns {Promise<typeof import('../dsp/parameters/index.js')>} */
async function loadTable() {
  const { outputFiles } = await build({
    entryPoints: ['dsp/parameters/index.ts'],
    bundle: true,
    format: 'esm',
    write: false,
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].contents).toString('base64')}`);
}

export async function parametersSource() {
  const { PARAMETER_IDS, PARAMETERS } = await loadTable();
  const rows = PARAMETER_IDS.map((id) => {
    const spec = PARAMETERS[id];
    if (spec.kind === 'number') {
      const held = `${spec.zeroIsOff ? 'value <= 0 ? 0 : ' : ''}within`;
      return {
        id,
        type: 'number',
        read: `this.values[Id.${id}]`,
        min: spec.min,
        max: spec.max,
        start: spec.default,
        held,
      };
    }
    const choices = spec.choices.map(String);
    const isToggle = choices.join() === 'off,on';
    const isNamed = !isToggle && typeof spec.default === 'string';
    const type = isToggle ? 'boolean' : isNamed ? capitalised(id) : 'i32';
    return {
      id,
      type,
      members: isNamed ? choices.map(camelCase) : undefined,
      read: `this.values[Id.${id}] ${isToggle ? '!== 0' : 'as i32'}`,
      min: 0,
      max: choices.length - 1,
      start: choices.indexOf(String(spec.default)),
      held: 'Math.round(within)',
    };
  });
  const special = rows.filter(({ held }) => held !== 'within');
  return `export enum Id { ${PARAMETER_IDS.join(', ')} }
${rows.flatMap(({ type, members }) => (members ? `export enum ${type} { ${members.join(', ')} }` : [])).join('\n')}
export const MINIMUMS: number[] = [${rows.map(({ min }) => min).join(', ')}];
export const MAXIMUMS: number[] = [${rows.map(({ max }) => max).join(', ')}];
export const DEFAULTS: number[] = [${rows.map(({ start }) => start).join(', ')}];

function heldToRange(index: Id, value: number): number {
  const within = Math.min(MAXIMUMS[index], Math.max(MINIMUMS[index], value));
${special.map(({ id, held }) => `  if (index === Id.${id}) return ${held};`).join('\n')}
  return within;
}

/** A choice is held as its index. */
export class Parameters {
  readonly values: Float64Array = new Float64Array(${rows.length});
  constructor() { for (let i = 0; i < ${rows.length}; i++) this.values[i] = DEFAULTS[i]; }
  /** Returns whether the value has changed. */
  set(index: i32, value: number): boolean {
    if (index < 0 || index >= ${rows.length} || Number.isNaN(value)) return false;
    const last = this.values[index];
    this.values[index] = heldToRange(index, value);
    return this.values[index] !== last;
  }
${rows.map(({ id, type, read }) => `  get ${id}(): ${type} { return ${read}; }`).join('\n')}
}
`;
}
