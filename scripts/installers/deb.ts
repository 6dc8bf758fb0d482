// Makes the deb with dpkg-deb, from the unpacked app and the built plug-ins.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { globSync } from 'tinyglobby';
import manifest from '../../package.json';

export interface DebOptions {
  unpacked: string;
  out: string;
  homepage: string | undefined;
  /** Set for a fallback Electron. Such a package is for tests. */
  fallbackVersion: string | undefined;
}

/** plugin/editor/system-posix.cpp looks for the app here. */
const APP = 'usr/lib/smolder';
const DOCS = 'usr/share/doc/smolder';
const PLUGINS = 'release/plugins';

const COPIES = {
  'usr/lib/clap/Smolder.clap': `${PLUGINS}/Smolder.clap`,
  'usr/lib/vst3/Smolder.vst3': `${PLUGINS}/Smolder.vst3`,
  'usr/lib/lv2/Smolder.lv2': `${PLUGINS}/Smolder.lv2`,
  'usr/share/vst3/presets': `${PLUGINS}/presets`,
  'usr/share/icons/hicolor/scalable/apps/smolder.svg': 'assets/icon.svg',
  'usr/share/applications/app.smolder.Smolder.desktop': 'assets/debian/smolder.desktop',
  'usr/share/lintian/overrides/smolder': 'assets/debian/lintian-overrides',
  'usr/bin/smolder': 'assets/debian/smolder',
  [`${DOCS}/plug-in-notices`]: 'plugin/NOTICES.txt',
};

/** Debian 12's C and C++ libraries, on which it is built, and what Electron loads. */
const DEPENDS = [
  ...['libc6 (>= 2.36)', 'libstdc++6 (>= 12)', 'libgtk-3-0t64 | libgtk-3-0', 'libasound2t64 | libasound2'],
  ...['libnss3', 'libgbm1', 'libxcb1', 'libudev1'],
];

const run = (program: string, ...args: string[]): string => execFileSync(program, args, { encoding: 'utf8' });

function controlFile(root: string, architecture: string, { homepage, fallbackVersion }: DebOptions): string {
  const fields = {
    Package: 'smolder',
    Version: manifest.version,
    Architecture: architecture,
    Maintainer: process.env.DEBEMAIL ? `${manifest.author} <${process.env.DEBEMAIL}>` : manifest.author,
    'Installed-Size': parseInt(run('du', '-sk', root)),
    Depends: DEPENDS.join(', '),
    // The system's PortAudio brings JACK.
    Recommends: 'libportaudio2',
    Suggests: 'ffmpeg',
    Section: 'sound',
    Priority: 'optional',
    Homepage: homepage,
    Description: [
      'saturator for live inputs and drum buses',
      'A slow RMS detector drives its bias. This package has the app, the smolder',
      'command, and the CLAP, VST3 and LV2 plug-ins.',
      ...(fallbackVersion
        ? [`It is for tests: its Electron ${fallbackVersion} gets no security fixes.`]
        : []),
    ].join('\n '),
  };
  return Object.entries(fields)
    .map(([name, value]) => (value === undefined ? '' : `${name}: ${value}\n`))
    .join('');
}

function stage(root: string, unpacked: string): void {
  const write = (path: string, content: string | Buffer) => writeFileSync(join(root, path), content);
  for (const [to, from] of Object.entries({ [APP]: unpacked, ...COPIES })) {
    mkdirSync(dirname(join(root, to)), { recursive: true });
    cpSync(from, join(root, to), { recursive: true, verbatimSymlinks: true });
  }
  write(
    `${DOCS}/copyright`,
    readFileSync('LICENSE', 'utf8') + readFileSync('assets/debian/other-licences', 'utf8'),
  );
  write(`${DOCS}/changelog.gz`, gzipSync(readFileSync('CHANGELOG.md'), { level: 9 }));
  run('chmod', '-R', 'u=rwX,go=rX', root);
  const found = (...patterns: string[]) => globSync(patterns, { cwd: root, absolute: true });
  // Libraries and scripts are only loaded, and the system need have no Node.
  for (const file of found('**/*.{so,so.*,node,clap,js,cjs,mjs}')) chmodSync(file, 0o644);
  for (const file of found('**/naudiodon/build/Release/{naudiodon.node,libportaudio.so.2}')) {
    run('strip', '--strip-unneeded', file);
    // It would look for libraries in the folder where it was built.
    if (file.endsWith('.node')) run('patchelf', '--set-rpath', '$ORIGIN', file);
  }
  chmodSync(join(root, 'usr/bin/smolder'), 0o755);
  // Where user namespaces are restricted, as on Ubuntu, Chromium's sandbox needs its helper to run as root.
  chmodSync(join(root, APP, 'chrome-sandbox'), 0o4755);
}

/** Returns its path. */
export function buildDeb(options: DebOptions): string {
  const { unpacked, out, fallbackVersion } = options;
  const architecture = run('dpkg', '--print-architecture').trim();
  const warning = fallbackVersion ? `-for-tests-electron-${fallbackVersion}` : '';
  const file = join(out, `Smolder-${manifest.version}-linux-${architecture}${warning}.deb`);
  const root = join(out, '.deb-root');
  rmSync(root, { recursive: true, force: true });
  try {
    stage(root, unpacked);
    const control = controlFile(root, architecture, options);
    mkdirSync(join(root, 'DEBIAN'), { mode: 0o755 });
    writeFileSync(join(root, 'DEBIAN', 'control'), control);
    const sums = 'cd "$0" && find usr -type f -exec md5sum {} + > DEBIAN/md5sums';
    run('sh', '-c', sums, root);
    // xz takes minutes, which a test need not spend.
    run(
      'dpkg-deb',
      '--root-owner-group',
      ...(fallbackVersion ? ['-Zgzip', '-z1'] : ['-Zxz']),
      '--build',
      root,
      file,
    );
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
  return file;
}
