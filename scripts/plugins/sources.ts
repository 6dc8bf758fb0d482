// Puts all that is generated or borrowed for the plug-in into .cache. A file is written only if it has changed, for make's sake.
import { spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { tableHeader } from './table.js';
import { moduleSources, wabtFolder } from './wasm2c.js';

const GENERATED = join('.cache', 'plugin', 'generated');

/** DPF 1.6, as Debian 12's dpf-source has it. */
export const DPF = process.env.SMOLDER_DPF ?? '/usr/share/dpf';

const holds = (path: string, content: string): boolean =>
  existsSync(path) && readFileSync(path, 'utf8') === content;

function copyPatchedDpf(): void {
  const [copy, patch] = [join(GENERATED, 'dpf'), readFileSync('plugin/dpf.patch', 'utf8')];
  if (holds(join(copy, 'applied.patch'), patch)) return;
  rmSync(copy, { recursive: true, force: true });
  cpSync(join(DPF, 'distrho'), copy, { recursive: true, dereference: true });
  if (spawnSync('patch', ['--strip=2', '--batch', '--directory', copy], { input: patch }).status !== 0)
    throw new Error(
      `plugin/dpf.patch does not fit the DPF in ${DPF}. It is for Debian 12's dpf-source 1.6: unpack that package anywhere with \`dpkg-deb -x\`, and point SMOLDER_DPF at its usr/share/dpf.`,
    );
  writeFileSync(join(copy, 'applied.patch'), patch);
}

export function generateSources(): void {
  mkdirSync(GENERATED, { recursive: true });
  for (const [name, content] of Object.entries({ ...moduleSources(wabtFolder()), 'table.h': tableHeader() }))
    if (!holds(join(GENERATED, name), content)) writeFileSync(join(GENERATED, name), content);
  copyPatchedDpf();
  // The cross-compiler must see these headers, and none of the system's others.
  if (!existsSync(join(GENERATED, 'simde'))) symlinkSync('/usr/include/simde', join(GENERATED, 'simde'));
}
