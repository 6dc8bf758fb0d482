// What Linux needs beside Node. As root on Debian it is installed; anyone else is told the line to run.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** @param {string} command */
const shell = (command) => spawnSync(command, { shell: true, encoding: 'utf8' });

/** @param {string} name */
const program = (name) => () => shell(`command -v ${name}`).status === 0;

/** @param {string} name */
const library = (name) => () => shell('/sbin/ldconfig -p').stdout.includes(name);

/** @param {string} pattern */
const file = (pattern) => () => shell(`ls -d ${pattern}`).stdout !== '';

/** Debian's name for each package, and how to tell that it is there. */
const APP = {
  libasound2: library('libasound.so.2'),
  'libgtk-3-0': library('libgtk-3.so.0'),
  libnss3: library('libnss3.so'),
  libgbm1: library('libgbm.so.1'),
};
/** For naudiodon's addon. Without it the app runs on the other driver. */
const COMPILER = { make: program('make'), 'g++': program('c++'), python3: program('python3') };
const TEST = {
  ...APP,
  ...COMPILER,
  xvfb: program('xvfb-run'),
  xauth: program('xauth'),
  openbox: program('openbox'),
  weston: program('weston'),
  wmctrl: program('wmctrl'),
  xdotool: program('xdotool'),
  'x11-utils': program('xprop'),
  jackd2: program('jack_rec'),
  'libasound2-plugins': file('/usr/lib*/alsa-lib/*_pcm_jack.so /usr/lib/*/alsa-lib/*_pcm_jack.so'),
  'alsa-utils': program('aplay'),
  ffmpeg: program('ffmpeg'),
  libfaketime: file('/usr/lib/*/faketime/libfaketimeMT.so.1'),
  flac: program('flac'),
  sox: program('sox'),
  // Real drum recordings, in the public domain.
  'sonic-pi-samples': file('/usr/share/sonic-pi/samples/loop_amen.flac'),
  'liblo-tools': program('oscdump'),
  procps: program('ps'),
  git: program('git'),
  curl: program('curl'),
  libportaudio2: library('libportaudio.so.2'),
  pipewire: program('pipewire'),
  wireplumber: program('wireplumber'),
  'pipewire-pulse': program('pipewire-pulse'),
  'pulseaudio-utils': program('pactl'),
  dbus: program('dbus-daemon'),
  // The tests' private copy of PulseAudio needs these.
  libltdl7: library('libltdl.so.7'),
  'liborc-0.4-0': library('liborc-0.4.so.0'),
  libspeexdsp1: library('libspeexdsp.so.1'),
  libtdb1: library('libtdb.so.1'),
  libwrap0: library('libwrap.so.0'),
};
const WINE = {
  wine: program('wine'),
  wine64: program('wineserver'),
  'g++-mingw-w64-x86-64-posix': program('x86_64-w64-mingw32-g++-posix'),
};

const PLUGINS = {
  make: program('make'),
  'g++': program('c++'),
  'dpf-source': file(`${process.env.SMOLDER_DPF ?? '/usr/share/dpf'}/distrho`),
  'libxcb1-dev': file('/usr/include/xcb/xcb.h'),
  'lv2-dev': file('/usr/include/lv2/core'),
  'libsimde-dev': file('/usr/include/simde/wasm'),
};
const WINDOWS_PLUGINS = {
  'gcc-mingw-w64-x86-64-posix': program('x86_64-w64-mingw32-gcc-posix'),
  'g++-mingw-w64-x86-64-posix': program('x86_64-w64-mingw32-g++-posix'),
};
const ARM_PLUGINS = { 'g++-aarch64-linux-gnu': program('aarch64-linux-gnu-g++') };
const DEB = { dpkg: program('dpkg-deb'), patchelf: program('patchelf') };
const PLUGIN_TESTS = {
  ...DEB,
  ...ARM_PLUGINS,
  nsis: program('makensis'),
  ...PLUGINS,
  ...WINDOWS_PLUGINS,
  ...WINE,
  'clang-format': program('clang-format'),
  'clang-tidy': program('clang-tidy'),
  ardour: file('/usr/bin/ardour*-lua'),
  qtractor: program('qtractor'),
  'liblilv-dev': file('/usr/include/lilv-0'),
  'lilv-utils': program('lv2apply'),
  sordi: program('sord_validate'),
  'qemu-user': program('qemu-x86_64'),
  // The source of a locale with a decimal comma.
  locales: file('/usr/share/i18n/locales/de_DE'),
};

const BENCH = {
  ...TEST,
  ...PLUGINS,
  time: file('/usr/bin/time'),
  'calf-plugins': file('/usr/lib*/lv2/calf.lv2'),
  'liblilv-dev': file('/usr/include/lilv-0'),
  'pkg-config': program('pkg-config'),
};

/** @typedef {Record<string, () => boolean>} Packages */

/** @type {Record<string, Packages>} */
const NEEDS = {
  app: APP,
  dist: { ...APP, ...COMPILER, ...PLUGINS, ...DEB },
  test: TEST,
  bench: BENCH,
  plugins: PLUGINS,
  'arm-plugins': ARM_PLUGINS,
  'windows-plugins': WINDOWS_PLUGINS,
};

const isDebian = existsSync('/etc/debian_version');
const canInstall = isDebian && process.getuid?.() === 0;

/** @param {string} purpose */
export function ensureSystemPackages(purpose) {
  if (process.platform === 'linux') ensure({ ...NEEDS[purpose], ...(canInstall && COMPILER) });
}

export const missingWinePackages = () => missingFrom(WINE);

/** Returns whether the Windows rig can run. It is large, so only CI insists on it. */
export function ensureWine() {
  if (process.platform !== 'linux') return false;
  if (process.env.CI || (canInstall && process.arch === 'x64')) ensure(WINE);
  if (missingWinePackages().length === 0) return true;
  console.error(`The Windows tests are left out, since they need ${Object.keys(WINE).join(', ')}.`);
  return false;
}

export const missingPluginPackages = () => missingFrom(PLUGIN_TESTS);

/** The plug-ins' tool chain and hosts are large too, so only CI insists on them. */
export function ensurePluginPackages() {
  if (process.env.CI || (canInstall && process.arch === 'x64')) ensure(PLUGIN_TESTS);
}

/** @param {Packages} packages */
const missingFrom = (packages) => Object.keys(packages).filter((name) => !packages[name]());

/** @param {Packages} packages */
function ensure(packages) {
  const missing = missingFrom(packages);
  if (missing.length === 0) return;

  // Newer releases renamed some libraries when time_t grew to 64 bits.
  const names = () =>
    missing.map((name) => (shell(`apt-cache show ${name}t64`).stdout ? `${name}t64` : name)).join(' ');
  if (!canInstall) {
    console.error(
      `Some system packages are missing. ${isDebian ? 'Run' : 'On Debian or Ubuntu, the line would be'}:\n`,
    );
    console.error(`  sudo apt-get update && sudo apt-get install --no-install-recommends ${names()}\n`);
    process.exit(1);
  }
  console.error(`Installing ${missing.join(', ')}…`);
  /** @param {string} args */
  const apt = (args) =>
    spawnSync(`DEBIAN_FRONTEND=noninteractive apt-get -qq ${args}`, {
      shell: true,
      stdio: ['ignore', 'ignore', 'inherit'],
    });
  apt('update');
  if (apt(`install -y --no-install-recommends ${names()}`).status !== 0) process.exit(1);
}
