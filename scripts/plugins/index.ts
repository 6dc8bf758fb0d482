// npm run plugins                 Smolder.clap, Smolder.vst3 and Smolder.lv2, in release/plugins
// npm run plugins -- windows      the CLAP and the VST3 for Windows, in release/plugins/windows
// npm run plugins -- arm          all three for Linux on 64-bit ARM, in release/plugins/arm
// npm run plugins -- macos        on a Mac: a universal CLAP and VST3, in release/plugins/macos
// npm run plugins -- sanitized    a CLAP and a VST3 for the tests, with the address and undefined-behaviour sanitizers
import { execFileSync } from 'node:child_process';
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, machine } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { messageOf } from '../../main/errors.js';
import { ensureSystemPackages } from '../system-packages.mjs';
import { lv2Files } from './lv2.js';
import { bundleFiles } from './macos.js';
import { generateSources } from './sources.js';
import { moduleInfo, PRESET_FOLDER, presetFiles } from './vst3.js';

const RELEASE = join('release', 'plugins');
const NOTICES = 'NOTICES.txt';

/** Returns the folder of what was made. */
function make(variant: string, ...targets: string[]): string {
  generateSources();
  const folder = resolve('.cache', 'plugin', variant);
  mkdirSync(folder, { recursive: true });
  const paths = targets.map((target) => `.cache/plugin/${variant}/${target}`);
  const flags = [
    '--silent',
    `--jobs=${availableParallelism()}`,
    '--file=plugin/Makefile',
    `VARIANT=${variant}`,
  ];
  execFileSync('make', [...flags, ...paths], { stdio: 'inherit' });
  return folder;
}

function place(from: string, ...path: string[]): void {
  const to = join(RELEASE, ...path);
  mkdirSync(dirname(to), { recursive: true });
  // A host may have the old file mapped.
  rmSync(to, { force: true });
  copyFileSync(from, to);
}

function write(files: Record<string, string | Buffer>, ...folder: string[]): void {
  mkdirSync(join(RELEASE, ...folder), { recursive: true });
  for (const [name, content] of Object.entries(files)) writeFileSync(join(RELEASE, ...folder, name), content);
}

function buildForLinux(variant: string, processor: string, top: string): void {
  const built = make(variant, 'Smolder.clap', 'Smolder.vst3', 'Smolder.lv2');
  place(join(built, 'Smolder.clap'), top, 'Smolder.clap');
  place(join(built, 'Smolder.vst3'), top, 'Smolder.vst3', 'Contents', `${processor}-linux`, 'Smolder.so');
  place(join(built, 'Smolder.lv2'), top, 'Smolder.lv2', 'Smolder.so');
  write(lv2Files(), top, 'Smolder.lv2');
  write(presetFiles(), top, 'presets', PRESET_FOLDER);
  for (const folder of ['.', 'Smolder.lv2', 'Smolder.vst3/Contents/Resources'])
    place(`plugin/${NOTICES}`, top, folder, NOTICES);
}

const BUILDS: Record<string, () => void> = {
  linux() {
    buildForLinux('linux', machine(), '.');
    console.log(
      `The plug-ins are in ${RELEASE}. \`npm run plugins:install\` copies them into your plug-in folders.`,
    );
  },
  arm() {
    ensureSystemPackages('arm-plugins');
    buildForLinux('arm', 'aarch64', 'arm');
    console.log(`The plug-ins for Linux on ARM are in ${join(RELEASE, 'arm')}.`);
  },
  macos() {
    const built = make('macos', 'Smolder.clap', 'Smolder.vst3');
    for (const format of ['clap', 'vst3']) {
      const bundle = join('macos', `Smolder.${format}`);
      place(join(built, `Smolder.${format}`), bundle, 'Contents', 'MacOS', 'Smolder');
      place(`plugin/${NOTICES}`, bundle, 'Contents', 'Resources', NOTICES);
      write(bundleFiles(format), bundle, 'Contents');
      // Apple's processors load nothing unsigned. This signature is ad hoc.
      execFileSync('codesign', ['--force', '--sign', '-', join(RELEASE, bundle)], { stdio: 'inherit' });
    }
    write(presetFiles(), 'macos', 'presets', PRESET_FOLDER);
    console.log(`The plug-ins for macOS are in ${join(RELEASE, 'macos')}.`);
  },
  windows() {
    ensureSystemPackages('windows-plugins');
    const built = make('windows', 'Smolder.clap', 'Smolder.vst3');
    place(join(built, 'Smolder.clap'), 'windows', 'Smolder.clap');
    place(join(built, 'Smolder.vst3'), 'windows', 'Smolder.vst3', 'Contents', 'x86_64-win', 'Smolder.vst3');
    write({ 'moduleinfo.json': moduleInfo() }, 'windows', 'Smolder.vst3', 'Contents', 'Resources');
    write(presetFiles(), 'windows', 'presets', PRESET_FOLDER);
    place(`plugin/${NOTICES}`, 'windows', NOTICES);
    console.log(`The Windows plug-ins are in ${join(RELEASE, 'windows')}.`);
  },
  sanitized: () => void make('sanitized', 'Smolder.clap', 'Smolder.vst3'),
};

try {
  const isMac = process.platform === 'darwin';
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : [isMac ? 'macos' : 'linux']) {
    if (process.platform !== (name === 'macos' ? 'darwin' : 'linux'))
      throw new Error('The plug-ins for macOS are built on a Mac, and all others on Linux.');
    if (!Object.hasOwn(BUILDS, name))
      throw new Error(`There is no build "${name}". There are: ${Object.keys(BUILDS).join(', ')}.`);
    BUILDS[name]();
  }
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
