// The files that go with the VST3: its presets, and on Windows the description that maps its released id.
import { join } from 'node:path';
import manifest from '../../package.json';
import { PRESETS, stateOf } from './presets.js';

/** As hosts write it, on every system. */
export const CLASS_ID = '2046504473616C63646C6D5300000000';
/** What Windows made of release 1.2's bytes, which were not in COM's order. */
const RELEASED_WINDOWS_ID = '445046206173636C646C6D5300000000';

/** Under a folder of presets, where hosts look by the maker's and the plug-in's name. The user's own lie beside it. */
export const PRESET_FOLDER = join(manifest.author, 'Smolder', 'Factory');

const HEADER_BYTES = 48;

function integer(bytes: 4 | 8, value: number): Buffer {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUInt32LE(value);
  return buffer;
}

/** A header, the component's state, and the list of chunks. */
function presetFile(state: Buffer): Buffer {
  const parts = [
    ...['VST3', integer(4, 1), CLASS_ID, integer(8, HEADER_BYTES + state.length)],
    state,
    ...['List', integer(4, 1), 'Comp', integer(8, HEADER_BYTES), integer(8, state.length)],
  ];
  return Buffer.concat(parts.map((part) => Buffer.from(part)));
}

/** By file name. */
export const presetFiles = (): Record<string, Buffer> =>
  Object.fromEntries(
    PRESETS.map((preset) => [
      `${preset.name.replace(/[\\/:*?"<>|]/g, '-')}.vstpreset`,
      presetFile(Buffer.from(stateOf(preset))),
    ]),
  );

/** moduleinfo.json, which tells a host that this class takes the place of the released one. */
export function moduleInfo(): string {
  const { author, version } = manifest;
  const flags = { Unicode: true, 'Classes Discardable': false, 'Component Non Discardable': false };
  const audioClass = {
    CID: CLASS_ID,
    Category: 'Audio Module Class',
    Name: 'Smolder',
    Vendor: author,
    Version: version,
    SDKVersion: 'VST 3.7.4',
    'Sub Categories': ['Fx', 'Distortion'],
    'Class Flags': 0,
    Cardinality: 2 ** 31 - 1,
    Snapshots: [],
  };
  const info = {
    Name: 'Smolder',
    Version: version,
    'Factory Info': { Vendor: author, URL: '', 'E-Mail': '', Flags: flags },
    Compatibility: [{ New: CLASS_ID, Old: [RELEASED_WINDOWS_ID] }],
    Classes: [audioClass],
  };
  return `${JSON.stringify(info, null, 2)}\n`;
}
