import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

/** A path inside one of the parts that `scripts/rig-parts.mjs` prepares. */
export function rigPart(part: string, ...names: string[]): string {
  const folder = resolve('.cache', 'rigs', part);
  if (!existsSync(folder))
    throw new Error(`The tests' copy of ${part} is missing. \`npm test\` prepares it.`);
  return resolve(folder, ...names);
}
