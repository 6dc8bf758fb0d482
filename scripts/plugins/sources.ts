// Puts all that is generated or borrowed for the plug-in into .cache. A file is written only if it has changed, for make's sake.
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tableHeader } from './table.js';
import { moduleSources } from './wasm2c.js';

export const GENERATED = join('.cache', 'plugin', 'generated');

/** Only its CLAP and VST3 headers are used, as they are. */
const DPF_HEADERS = resolve(process.env.SMOLDER_DPF ?? '/usr/share/dpf', 'distrho', 'src');

const INCLUDES = resolve(process.env.SMOLDER_INCLUDES ?? '/usr/include');

/** A cross-compiler must see these folders of headers, and none of the system's others. */
const BORROWED = {
  clap: join(DPF_HEADERS, 'clap'),
  travesty: join(DPF_HEADERS, 'travesty'),
  simde: join(INCLUDES, 'simde'),
  lv2: join(INCLUDES, 'lv2'),
  xcb: join(INCLUDES, 'xcb'),
};

const holds = (path: string, content: string): boolean =>
  existsSync(path) && readFileSync(path, 'utf8') === content;

export function generateSources(): void {
  mkdirSync(GENERATED, { recursive: true });
  for (const [name, content] of Object.entries({ ...moduleSources(), 'table.h': tableHeader() }))
    if (!holds(join(GENERATED, name), content)) writeFileSync(join(GENERATED, name), content);
  // Release 1.2's build put wasm2c's own runtime here, where it would be found before ours.
  rmSync(join(GENERATED, 'wasm-rt.h'), { force: true });
  for (const [name, folder] of Object.entries(BORROWED)) {
    rmSync(join(GENERATED, name), { force: true });
    symlinkSync(folder, join(GENERATED, name));
  }
}
