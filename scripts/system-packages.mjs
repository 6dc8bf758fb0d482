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
  make: program('make'),
  'g++': program('c++'),
  python3: program('python3'),
  libasound2: library('libasound.so.2'),
  'libgtk-3-0': library('libgtk-3.so.0'),
  libnss3: library('libnss3.so'),
  libgbm1: library('libgbm.so.1'),
};
const TEST = {
  ...APP,
  xvfb: program('xvfb-run'),
  xauth: program('xauth'),
  jackd2: program('jack_rec'),
  'libasound2-plugins': file('/usr/lib*/alsa-lib/*_pcm_jack.so /usr/lib/*/alsa-lib/*_pcm_jack.so'),
  'alsa-utils': program('aplay'),
  ffmpeg: program('ffmpeg'),
  flac: program('flac'),
  procps: program('ps'),
  git: program('git'),
};

const BENCH = {
  ...TEST,
  time: file('/usr/bin/time'),
  'calf-plugins': file('/usr/lib*/lv2/calf.lv2'),
  'liblilv-dev': file('/usr/include/lilv-0'),
  'pkg-config': program('pkg-config'),
};

/** @type {Record<string, Record<string, () => boolean>>} */
const NEEDS = { app: APP, test: TEST, bench: BENCH };

/** @param {string} purpose */
export function ensureSystemPackages(purpose) {
  if (process.platform !== 'linux') return;
  const missing = Object.entries(NEEDS[purpose]).flatMap(([name, isThere]) => (isThere() ? [] : [name]));
  if (missing.length === 0) return;

  // Newer releases renamed some libraries when time_t grew to 64 bits.
  const names = () =>
    missing.map((name) => (shell(`apt-cache show ${name}t64`).stdout ? `${name}t64` : name)).join(' ');
  const isDebian = existsSync('/etc/debian_version');
  if (!isDebian || process.getuid?.() !== 0) {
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
