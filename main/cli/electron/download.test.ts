// Electron's own download script, against a mirror that fails.
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../../test/scratch.js';

const path = scratchFolder();

/** Opens a copy of the app whose Electron is not yet downloaded, and gives what it printed. */
async function open(name, leastNode, answer) {
  const electron = (file) => path(name, 'node_modules', 'electron', file);
  cpSync('dist/cli.js', path(name, 'dist', 'cli.js'));
  for (const file of ['install.js', 'checksums.json'])
    cpSync(`node_modules/electron/${file}`, electron(file));
  const manifest = JSON.parse(readFileSync('node_modules/electron/package.json', 'utf8'));
  writeFileSync(electron('package.json'), JSON.stringify({ ...manifest, engines: { node: leastNode } }));
  symlinkSync(resolve('node_modules/@electron'), path(name, 'node_modules', '@electron'));

  const mirror = createServer(answer).listen(0, '127.0.0.1');
  onTestFinished(() => void mirror.close());
  await once(mirror, 'listening');
  const env = {
    HOME: path(name),
    DISPLAY: 'unused',
    NODE_PATH: resolve('node_modules'),
    SMOLDER_ELECTRON: 'official',
    ELECTRON_MIRROR: `http://127.0.0.1:${mirror.address().port}/`,
  };
  const { code, stderr } = await promisify(execFile)(process.execPath, [path(name, 'dist', 'cli.js')], {
    env,
  }).catch((error) => error);
  expect(code).toBe(1);
  return stderr;
}

it("says first that Node is too old, and then gives the server's answer", async () => {
  const printed = await open('old', '>= 100.12.0', (_, response) => response.writeHead(404).end());
  expect(printed).toMatch(/^Downloading Electron \S+ needs Node 100\.12 or later, and this is Node \d/);
  expect(printed).toMatch(/could not be downloaded \(.*404.*ELECTRON_OVERRIDE_DIST_PATH/);
  expect(printed).not.toContain(' at async ');
});

it('names the host and the cause when the network fails, and is silent about a Node that will do', async () => {
  const printed = await open('new', '>= 9.0.0', (request) => request.socket.destroy());
  expect(printed).toMatch(/could not be downloaded \(.*127\.0\.0\.1:\d+: other side closed/);
  expect(printed).not.toContain('needs Node');
});
