// What the test rigs need that must not be installed on the system, or that has to be built. It goes in .cache/rigs.
import { execFileSync, spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';

const FOLDER = resolve('.cache', 'rigs');
const CURRENT_NODE = '26.10.0';
/** It has to run on Debian 12's Wine. */
const WINDOWS_NODE = '22.22.2';

/** @type {(cwd: string, command: string, ...args: string[]) => string} */
const run = (cwd, command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8', stdio: 'pipe' });

/**
 * Builds a part unless it is there. It appears whole or not at all.
 * @type {(name: string, build: (folder: string) => void) => void}
 */
function part(name, build) {
  if (existsSync(join(FOLDER, name))) return;
  console.error(`Preparing ${name} for the tests…`);
  const draft = join(FOLDER, `${name}.draft`);
  rmSync(draft, { recursive: true, force: true });
  mkdirSync(draft, { recursive: true });
  build(draft);
  renameSync(draft, join(FOLDER, name));
}

/** @type {(spec: string, folder: string) => void} */
function unpackFromNpm(spec, folder) {
  mkdirSync(folder, { recursive: true });
  const archive = run(folder, 'npm', 'pack', '--silent', spec).trim();
  run(folder, 'tar', '--no-same-owner', '--strip-components=1', '-xzf', archive);
  rmSync(join(folder, archive));
}

/**
 * Downloads a file of a Node release, and checks it against that release's sums.
 * @type {(version: string, file: string, to: string) => void}
 */
function downloadFromNodejs(version, file, to) {
  const release = `https://nodejs.org/dist/v${version}`;
  const flags = ['--fail', '--silent', '--show-error', '--location'];
  run(FOLDER, 'curl', ...flags, '--create-dirs', '--output', to, `${release}/${file}`);
  const sum = createHash('sha256').update(readFileSync(to)).digest('hex');
  if (!run(FOLDER, 'curl', ...flags, `${release}/SHASUMS256.txt`).includes(`${sum}  ${file}\n`))
    throw new Error(`${release}/${file} does not match its checksum.`);
}

/** @type {(system: 'linux' | 'win', version: string, folder: string) => void} */
function fetchOfficialNode(system, version, folder) {
  if (system === 'win')
    return downloadFromNodejs(version, 'win-x64/node.exe', join(folder, 'bin', 'node.exe'));
  const archive = join(folder, 'node.tar.gz');
  downloadFromNodejs(version, `node-v${version}-linux-${process.arch}.tar.gz`, archive);
  run(folder, 'tar', '--no-same-owner', '--strip-components=1', '-xzf', archive);
  rmSync(archive);
}

/**
 * Puts a Node in the folder's `bin`. It is conda-forge's build, or without micromamba the one from nodejs.org.
 * @type {(system: 'linux' | 'win', version: string, folder: string) => void}
 */
function fetchNode(system, version, folder) {
  if (spawnSync('micromamba', ['--version']).status !== 0) return fetchOfficialNode(system, version, folder);
  // The Windows build is one program with no libraries beside it, at the top of its prefix.
  const where =
    system === 'win'
      ? ['--prefix', join(folder, 'bin'), '--platform=win-64', '--no-deps']
      : ['--prefix', folder];
  run(
    FOLDER,
    'micromamba',
    'create',
    '--yes',
    '--override-channels',
    '--channel=conda-forge',
    ...where,
    `nodejs=${version}`,
  );
}

/**
 * These two packages conflict, and installing either would change how the machine plays sound.
 * @type {(name: string) => void}
 */
const unpackFromDebian = (name) =>
  part(name, (folder) => {
    try {
      run(folder, 'apt-get', 'download', name);
    } catch {
      // A new machine may have no package lists yet, or stale ones.
      run(folder, 'apt-get', 'update');
      run(folder, 'apt-get', 'download', name);
    }
    run(folder, 'dpkg-deb', '-x', readdirSync(folder)[0], '.');
  });

/** @param {string} folder */
function buildWindowsAddon(folder) {
  const source = resolve('node_modules/naudiodon');
  const release = join(folder, 'node_modules/naudiodon/build/Release');
  unpackFromNpm('node-api-headers@1.9.0', join(folder, 'headers'));
  mkdirSync(release, { recursive: true });
  cpSync(join(source, 'package.json'), join(release, '../../package.json'));
  cpSync(join(source, 'portaudio/bin/portaudio_x64.dll'), join(release, 'portaudio_x64.dll'));
  run(folder, 'x86_64-w64-mingw32-dlltool', '-d', 'headers/def/node_api.def', '-l', 'libnode_api.a');
  run(
    folder,
    'x86_64-w64-mingw32-g++-posix',
    ...'-O2 -shared -static -DNODE_GYP_MODULE_NAME=naudiodon -Iheaders/include'.split(' '),
    `-I${source}/portaudio/include`,
    ...readdirSync(join(source, 'src')).flatMap((file) =>
      file.endsWith('.cc') ? [join(source, 'src', file)] : [],
    ),
    'libnode_api.a',
    join(release, 'portaudio_x64.dll'),
    '-o',
    join(release, 'naudiodon.node'),
  );
}

/** @param {boolean} hasWine */
export function ensureRigParts(hasWine) {
  unpackFromDebian('pipewire-alsa');
  unpackFromDebian('pulseaudio');
  part('current-node', (folder) => fetchNode('linux', CURRENT_NODE, folder));
  if (!hasWine) return;
  part('windows-node', (folder) => fetchNode('win', WINDOWS_NODE, folder));
  part('windows', (folder) => {
    const [, koffi] =
      /"version": "(.*?)"/.exec(readFileSync('node_modules/koffi/package.json', 'utf8')) ?? [];
    unpackFromNpm(`@koromix/koffi-win32-x64@${koffi}`, join(folder, 'node_modules/@koromix/koffi-win32-x64'));
    cpSync('node_modules/koffi', join(folder, 'node_modules/koffi'), { recursive: true });
    buildWindowsAddon(folder);
  });
  part('wine-prefix', (folder) => {
    const settings = [
      `WINEPREFIX=${folder}`,
      'WINEDEBUG=-all',
      'WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=',
      'DISPLAY=',
    ];
    for (const command of ['wineboot -i', 'wine winecfg -v win10', 'wineserver -w'])
      execFileSync('env', [...settings, ...command.split(' ')], { stdio: 'ignore' });
  });
}
