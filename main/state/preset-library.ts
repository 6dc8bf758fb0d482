import { existsSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import {
  FIRST_RELEASED,
  isSameName,
  MAX_NAME_LENGTH,
  type ListedPreset,
  type Preset,
} from '../../ipc/preset.js';
import { aboutFile, codeOf, FileError, messageOf } from '../errors.js';
import { FACTORY_PRESETS } from './factory-presets.js';
import { dataFolder } from './folders.js';
import { cleanName, readPreset, writePreset } from './preset-file.js';

interface Entry {
  path: string;
  preset: Preset;
}

/** The factory presets, and the user's own: a folder with a file for each. It is read afresh every time. */
export class PresetLibrary {
  constructor(private readonly folder = join(dataFolder(), 'presets')) {}

  /** A file that cannot be read is named in `problems`, and left as it is. */
  list(): { presets: ListedPreset[]; problems: string[] } {
    const { entries, problems } = this.read();
    const own = entries.map(({ preset }) => ({ ...preset, isFactory: false }));
    // A user's preset keeps its name when a release brings a factory preset of the same one.
    const factory = FACTORY_PRESETS.map((preset) => ({ ...preset, name: freeName(preset.name, own) }));
    return { presets: [...factory, ...own], problems };
  }

  find(name: string): ListedPreset | undefined {
    return this.list().presets.find((preset) => isSameName(preset.name, name));
  }

  /** Replaces a user preset of the same name. Returns the name as it was stored. */
  async save(preset: Preset): Promise<string> {
    const name = cleanName(preset.name);
    if (this.find(name)?.isFactory) throw new Error(`"${name}" is a factory preset. Choose another name.`);
    const existing = this.entryOf(name);
    await writePreset(
      existing?.path ?? this.freePath(name),
      { ...existing?.preset, ...preset, name },
      existing !== undefined,
    );
    return name;
  }

  async rename(from: string, to: string): Promise<string> {
    const { path, preset } = this.userEntry(from);
    const name = cleanName(to);
    if (!isSameName(from, name) && this.find(name))
      throw new Error(`There is already a preset named "${name}".`);
    await writePreset(path, { ...preset, name }, true);
    return name;
  }

  delete(name: string): void {
    const { path } = this.userEntry(name);
    aboutFile(path, () => rmSync(path));
  }

  /** An import never replaces a preset: a name that is taken gets a number. */
  async import(path: string): Promise<Preset> {
    const preset = readPreset(path);
    const name = freeName(preset.name, this.list().presets);
    await this.save({ ...preset, name });
    return { ...preset, name };
  }

  private read(): { entries: Entry[]; problems: string[] } {
    const entries: Entry[] = [];
    const problems: string[] = [];
    let files: string[] = [];
    try {
      files = readdirSync(this.folder).filter((file) => /^[^.].*\.json$/i.test(file));
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') problems.push(new FileError(this.folder, error).message);
    }
    for (const path of files.sort().map((file) => join(this.folder, file))) {
      try {
        const preset = readPreset(path);
        // Files copied in by hand may share a name, and each must stay reachable.
        entries.push({
          path,
          preset: {
            ...preset,
            name: freeName(preset.name, [
              ...FACTORY_PRESETS.slice(0, FIRST_RELEASED),
              ...entries.map((entry) => entry.preset),
            ]),
          },
        });
      } catch (error) {
        problems.push(messageOf(error));
      }
    }
    return {
      entries: entries.sort((a, b) => a.preset.name.localeCompare(b.preset.name, 'en', { numeric: true })),
      problems,
    };
  }

  private entryOf(name: string): Entry | undefined {
    return this.read().entries.find(({ preset }) => isSameName(preset.name, name));
  }

  private userEntry(name: string): Entry {
    const entry = this.entryOf(name);
    if (!entry) throw new Error(`You have no preset named "${name}".`);
    return entry;
  }

  private freePath(name: string): string {
    for (let n = 1; ; n++) {
      const path = join(this.folder, `${fileStemOf(name)}-${n}.json`);
      if (!existsSync(path)) return path;
    }
  }
}

/** The letters and digits of a name. Nothing else of it reaches the file system. */
export const fileStemOf = (name: string): string =>
  name
    .toLowerCase()
    .match(/[\p{L}\p{N}]+/gu)
    ?.join('-')
    .slice(0, 40) ?? 'preset';

function freeName(wanted: string, taken: readonly Preset[]): string {
  let name = wanted;
  for (let n = 2; taken.some((preset) => isSameName(preset.name, name)); n++)
    name = `${wanted.slice(0, MAX_NAME_LENGTH - 5)} ${n}`;
  return name;
}
