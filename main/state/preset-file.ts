import { parse } from 'node:path';
import { DEMO_IDS } from '../../dsp/demo/index.js';
import { parseParameters } from '../../dsp/parameters/index.js';
import { MAX_NAME_LENGTH, SOURCE_IDS, type Preset } from '../../ipc/preset.js';
import { aboutFile } from '../errors.js';
import { checkVersion, isRecord, readJson, writeJson } from './json-file.js';

const VERSION = 1;

/** Any text is a name, since a name never becomes a path or markup. It is only brought onto one line. */
export function cleanName(name: string): string {
  const cleaned = name
    .replace(/\p{Cc}+/gu, ' ')
    .trim()
    .normalize();
  if (cleaned === '' || cleaned.length > MAX_NAME_LENGTH)
    throw new Error(`a preset's name must have 1 to ${MAX_NAME_LENGTH} characters`);
  return cleaned;
}

export function parsePreset(json: unknown, fallbackName = ''): Preset {
  const { name = fallbackName, description, demo, parameters, ...others } = checkVersion(json, VERSION);
  const [unknownKey] = Object.keys(others);
  if (unknownKey !== undefined) throw new Error(`unknown key "${unknownKey}"`);
  if (typeof name !== 'string') throw new Error('"name" must be text');
  if (description !== undefined && typeof description !== 'string')
    throw new Error('"description" must be text');
  const demoId = DEMO_IDS.find((id) => id === demo);
  if (demo !== demoId) throw new Error(`"demo" must be one of ${DEMO_IDS.join(', ')}`);
  if (!isRecord(parameters)) throw new Error('"parameters" must be an object');
  return { name: cleanName(name), description, demo: demoId, parameters: parseParameters(parameters) };
}

export const readPreset = (path: string): Preset =>
  aboutFile(path, () => parsePreset(readJson(path), parse(path).name));

export function writePreset(
  path: string,
  { name, description, demo, parameters }: Preset,
  force: boolean,
): Promise<void> {
  const kept = { ...parameters };
  for (const id of SOURCE_IDS) delete kept[id];
  return writeJson(path, { version: VERSION, name, description, demo, parameters: kept }, force);
}
