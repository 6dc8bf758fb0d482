// Smolder as a user gets it: packed, or installed from npm or git, away from this checkout.
import { execFile } from 'node:child_process';
import { chmodSync, cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { promisify } from 'node:util';
import { decode, encode } from '../test/ffmpeg.js';
import { constant, join, noise } from '../test/signals.js';
import { burstsAt, judgeBursts, mismatch } from '../rigs/compare.js';
import { Desktop } from '../rigs/desktop.js';
import { DRIVERS, expect, PERIOD, test } from './rig/fixtures.js';
import { familyOf, hostsOf, isAlive, roleOf } from '../rigs/processes.js';

test.setTimeout(300_000);

// What is installed must find PortAudio by itself.
test.beforeEach(({ rig }) => void delete rig.env.SMOLDER_PORTAUDIO);

const burst = [join(constant(0, 0.1), noise(0.4, 0.3), constant(0, 0.1))];
/** Builds run beside other tests' audio, so they give way to it. */
const run = async (cwd, ...command) =>
  (await promisify(execFile)('nice', command, { cwd, maxBuffer: 2 ** 26 })).stdout;

test("the packed app runs live audio through both drivers, with the checkout's node_modules hidden", async ({
  rig,
  launch,
}) => {
  await run('.', 'npx', 'tsx', 'scripts/dist.ts', '--dir', '--out', rig.path('release'));
  cpSync(rig.path('release', 'linux-unpacked'), rig.path('élse where'), { recursive: true });
  // An empty folder is mounted over node_modules, for this app alone.
  const script = `mount -t tmpfs tmpfs "${resolve('node_modules')}" && exec "${rig.path('élse where', 'smolder')}" "$@"`;
  writeFileSync(
    rig.path('hidden.sh'),
    `#!/bin/sh\nexec unshare --map-root-user --mount sh -c '${script}' sh "$@"\n`,
  );
  chmodSync(rig.path('hidden.sh'), 0o755);

  // It must manage with its own PortAudio, so the system's is hidden behind a broken one.
  writeFileSync(rig.path('libportaudio.so.2'), 'not a library');
  rig.env.LD_LIBRARY_PATH = rig.home;

  await rig.plugIn();
  const app = await launch([], { executable: rig.path('hidden.sh'), args: ['--no-sandbox'] });
  await app.type('Mix', '0');
  await app.goLive();
  for (const [driver, label] of Object.entries(DRIVERS)) {
    await app.setAudio({ Driver: label });
    await expect.poll(async () => (await app.stream())?.driver).toBe(driver);
    expect(mismatch((await rig.pass(burst)).returned[0], burst[0])).toBeLessThan(1e-6);
  }
  for (const name of ['a.flac', 'a.mp3', 'a.ogg']) {
    await app.page.evaluate(
      (path) => window.smolder.openFile({ path }),
      encode(rig.path(name), burst, 48000, '-ac 1'),
    );
    expect((await app.state()).file?.name).toBe(name);
  }
});

/** A repository of the working tree as it stands, since the checkout's own may have changes that are not committed. */
async function snapshot(folder) {
  const files = (await run('.', 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard'))
    .split('\0')
    .filter(Boolean);
  const deleted = (await run('.', 'git', 'ls-files', '-z', '--deleted')).split('\0');
  for (const file of files) if (!deleted.includes(file)) cpSync(file, `${folder}/${file}`);
  await run(
    folder,
    'sh',
    '-c',
    'git init -q && git add -A && git -c user.name=test -c user.email=test@example.invalid commit -qm snapshot',
  );
  return folder;
}

const SOURCES = {
  'npm pack': async (rig) => {
    // npm runs `prepare` whatever it is told, and that would rebuild dist/ under the other tests.
    const { scripts, ...manifest } = JSON.parse(readFileSync('package.json', 'utf8'));
    for (const part of ['dist', 'docs', 'README.md', 'LICENSE'])
      cpSync(part, rig.path('built', part), { recursive: true });
    writeFileSync(
      rig.path('built', 'package.json'),
      JSON.stringify({ ...manifest, scripts: { ...scripts, prepare: undefined } }),
    );
    return rig.path('built', (await run(rig.path('built'), 'npm', 'pack', '--silent')).trim());
  },
  'a git URL': async (rig) => `git+file://${await snapshot(rig.path('repository'))}`,
};

for (const [name, sourceOf] of Object.entries(SOURCES)) {
  test(`installed from ${name}, the command opens the app, renders and runs live, and the library has its types`, async ({
    rig,
    cli,
  }) => {
    const project = rig.path('project');
    mkdirSync(project);
    writeFileSync(`${project}/package.json`, '{ "private": true }');
    await run(project, 'npm', 'install', '--prefer-offline', '--no-audit', await sourceOf(rig));
    const smolder = (...args) => cli(args, `${project}/node_modules/.bin/smolder`);

    const use = `import { EnvelopeFollower } from 'smolder/dsp';
      const envelope: number = new EnvelopeFollower({ sampleRate: 48000, mode: 'peak', attack: 0.01 }).processSample(-0.5);
      // @ts-expect-error: the types know the modes.
      const unused = () => new EnvelopeFollower({ sampleRate: 48000, mode: 'loud' });
      console.log(envelope);`;
    for (const extension of ['mts', 'cts']) writeFileSync(`${project}/use.${extension}`, use);
    await run(
      project,
      resolve('node_modules/.bin/tsc'),
      '--strict',
      '--module',
      'nodenext',
      'use.mts',
      'use.cts',
    );
    for (const extension of ['mjs', 'cjs'])
      expect(await run(project, process.execPath, `use.${extension}`)).toContain('0.5');

    const input = encode(rig.path('in.flac'), burst, 48000, '-sample_fmt s16');
    expect((await smolder('render', input, rig.path('out.flac'), '--bypass', 'on').done).code).toBe(0);
    expect(decode(rig.path('out.flac')).planes).toEqual(decode(input).planes);

    await rig.plugIn();
    const live = smolder('live', '--block', `${PERIOD}`, '--mix', '0');
    await live.running();
    expect(mismatch((await rig.pass(burst)).returned[0], burst[0])).toBeLessThan(1e-6);
    live.child.kill('SIGINT');
    await live.done;

    // It opens the app: a window, an audio host, and the settings that it saves once both are up.
    const opened = smolder();
    await expect.poll(() => hostsOf(opened.child.pid).length, { timeout: 120_000 }).toBeGreaterThan(0);
    await expect.poll(() => familyOf(opened.child.pid).map(roleOf)).toContain('renderer');
    const family = familyOf(opened.child.pid).map((one) => one.pid);
    opened.child.kill('SIGINT');
    await expect.poll(() => family.filter(isAlive)).toEqual([]);
    expect(
      JSON.parse(readFileSync(rig.path('smolder', 'settings.json'), 'utf8')).window.width,
    ).toBeGreaterThanOrEqual(1040);
  });
}

test('with no compiler, in a folder with a space in its name, it installs and reaches a device', async ({
  rig,
  cli,
}) => {
  const project = rig.path('my project');
  mkdirSync(project);
  writeFileSync(`${project}/package.json`, '{ "private": true }');
  const noCompiler = ['env', 'CC=/nonexistent', 'CXX=/nonexistent'];
  await run(
    project,
    ...noCompiler,
    'npm',
    'install',
    '--prefer-offline',
    '--no-audit',
    await SOURCES['npm pack'](rig),
  );
  expect(existsSync(`${project}/node_modules/naudiodon/build/Release/naudiodon.node`)).toBe(false);

  const desktop = new Desktop();
  try {
    await desktop.start();
    const live = cli(
      ['live', '--block', `${PERIOD}`, '--mix', '0', '--json'],
      `${project}/node_modules/.bin/smolder`,
      desktop.env,
    );
    await live.running();
    expect(judgeBursts(await desktop.pass(burstsAt(48000))).error).toBe(0);
    expect(await live.figures()).toMatchObject({ driver: 'direct', hostApi: 'PipeWire' });
  } finally {
    await desktop.dispose();
  }
});
