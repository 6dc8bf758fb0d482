// The choice of a runtime, with an empty cache and stand-ins for the programs that download one.
import { existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest';
import { scratchFolder } from '../../../test/scratch.js';
import { cachePath } from './cache.js';
import { condaForgeElectron } from './conda-forge.js';
import { npmElectron } from './npm.js';
import { resolveElectron } from './resolve.js';

const scratch = scratchFolder();
let tests = 0;
const path = (...names) => scratch(`${tests}`, ...names);

function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { mode: 0o755 });
}

/** A script that adds a line to `calls()` each time that it is run. */
const script = (body) => `#!${process.execPath}
  const fs = require('node:fs');
  const args = process.argv.slice(2);
  fs.appendFileSync(${JSON.stringify(path('calls'))}, [require('node:path').basename(__filename), ...args].join(' ') + '\\n');
  ${body}`;
const calls = (program) =>
  readFileSync(path('calls'), 'utf8')
    .split('\n')
    .filter((line) => line.startsWith(program));
const failing = (message) => script(`console.error('${message}'); process.exit(1);`);
const officialDownloadIs = (text) => write(path('app', 'node_modules', 'electron', 'install.js'), text);
const putInCache = (fallback) => mkdirSync(`${fallback.folder()}/resources`, { recursive: true });

/** Gives the fallback's version, or "official", and what the user was told. */
function start() {
  const lines = [];
  const { fallback } = resolveElectron(path('app'), (line) => lines.push(line));
  return { runtime: fallback?.version ?? 'official', told: lines.join('\n') };
}

beforeEach(() => {
  tests++;
  write(path('calls'), '');
  write(path('app', 'node_modules', 'electron', 'package.json'), '{ "version": "45.0.0" }');
  officialDownloadIs(failing('no route'));
  vi.stubEnv('XDG_CACHE_HOME', path('cache'));
  vi.stubEnv('PATH', path('bin'));
  vi.stubEnv('SMOLDER_ELECTRON', '');
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', '');
});
afterEach(() => void vi.unstubAllEnvs());

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('the fallbacks', () => {
  it.each([
    ['', '41.1.0', 1],
    ['fallback', '41.1.0', 0],
    ['conda-forge', '41.1.0', 0],
    ['npm', '25.1.1', 0],
  ])('SMOLDER_ELECTRON="%s" takes %s from the cache, with no micromamba', (wanted, runtime, downloads) => {
    [condaForgeElectron, npmElectron].forEach(putInCache);
    vi.stubEnv('SMOLDER_ELECTRON', wanted);
    expect(start().runtime).toBe(runtime);
    expect(calls('install.js')).toHaveLength(downloads);
  });

  it('SMOLDER_ELECTRON="official" takes none, and tries the download at every start', () => {
    putInCache(condaForgeElectron);
    vi.stubEnv('SMOLDER_ELECTRON', 'official');
    expect(start).toThrow('could not be downloaded (no route)');
    expect(start).toThrow('could not be downloaded (no route)');
    expect(calls('install.js')).toHaveLength(2);
  });

  it("takes npm's on a machine with no micromamba, and says why", () => {
    putInCache(npmElectron);
    expect(start().told).toMatch(/no route.*micromamba is not installed.*so this is Electron 25\.1\.1/);
  });

  it('gives every reason when there is no runtime', () => {
    expect(start).toThrow(/no route.*micromamba is not installed.*npm is not installed/);
  });

  it('says the reason once, and again when it changes', () => {
    putInCache(condaForgeElectron);
    expect(start().told).toMatch(/no route.*so this is Electron 41\.1\.0 from conda-forge/);
    expect(start().told).toBe('');
    vi.stubEnv('SMOLDER_ELECTRON', 'fallback');
    expect(start().told).toMatch(/^SMOLDER_ELECTRON is "fallback", so this is Electron 41\.1\.0/);
    expect(start().told).toBe('');
  });

  it('tries the official download again after a day', () => {
    putInCache(condaForgeElectron);
    start();
    officialDownloadIs(
      script(`fs.mkdirSync(__dirname + '/dist');
        fs.writeFileSync(__dirname + '/dist/electron', '');
        fs.writeFileSync(__dirname + '/path.txt', 'electron');`),
    );
    expect(start().runtime).toBe('41.1.0');
    const yesterday = new Date(Date.now() - 25 * 60 * 60 * 1000);
    utimesSync(cachePath('failed-official.txt'), yesterday, yesterday);
    expect(start().runtime).toBe('official');
  });

  it('asks conda-forge alone, and keeps nothing of a package with the wrong sum', () => {
    write(
      path('bin', 'micromamba'),
      script(`if (args[0] === 'search') console.log('{ "result": { "pkgs": [{ "url": "file:///package" }] } }');
        if (args[0] === 'create') {
          fs.mkdirSync(process.env.CONDA_PKGS_DIRS);
          fs.writeFileSync(process.env.CONDA_PKGS_DIRS + '/pgadmin4-desktop-9.11-h123220d_1.conda', 'other bytes');
        }`),
    );
    vi.stubEnv('SMOLDER_ELECTRON', 'conda-forge');
    expect(start).toThrow('does not have the expected checksum');
    expect(existsSync(condaForgeElectron.folder())).toBe(false);
    expect(readdirSync(cachePath()).filter((name) => name.startsWith('partial-'))).toEqual([]);
    for (const command of ['search', 'create'])
      expect(calls(`micromamba ${command}`)).toEqual([
        expect.stringContaining('--override-channels --channel=conda-forge '),
      ]);
  });
});
