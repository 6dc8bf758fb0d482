// Nothing that the editor does may harm the host.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdirSync, readdirSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { encodeText } from '../../main/editor/link/framing.js';
import { linkAddress } from '../../main/editor/link/server.js';
import { version } from '../../package.json';
import { familyOf, roleOf } from '../../rigs/processes.js';
import { drums } from '../../test/drums.js';
import { dialOf, shownPage, startDesktop, startDrag, startHost, until } from './editor.js';
import { CLAP_AND_VST3, runHost } from './host.js';

const beat = drums('loop_amen', 2);
const renderersOf = (pid) => familyOf(pid).filter((one) => roleOf(one) === 'renderer');

test.each([
  ['killed', 'SIGKILL', 'clap'],
  ['frozen', 'SIGSTOP', 'vst3'],
])(
  '%s in mid-drag, it ends the gesture, leaves the sound alone, and comes back',
  async (_, signal, format) => {
    const desktop = await startDesktop();
    const host = await startHost(desktop, format, { variant: 'linux' });
    await host.ask('open 1');
    const { id: window } = await host.window();
    await startDrag(desktop, window, dialOf(await shownPage(desktop, window), 'drive'));
    await until(host.gestures).toEqual(['begin drive', 'set drive']);
    await host.ask('run 500');
    const drive = await host.valueOf('drive');
    await host.ask('activate 48000 512');
    await host.loop(beat);
    const pid = desktop.editorPid();
    process.kill(pid, signal);
    await until(host.gestures).toEqual(['begin drive', 'set drive', 'end drive']);
    await desktop.xdotool('mouseup', 1);
    await until(() => desktop.editorPid() ?? pid).not.toBe(pid);
    await until(async () =>
      dialOf((await desktop.pages())[0], 'drive')
        .getAttribute('aria-valuenow')
        .then(Number),
    ).toBeCloseTo(drive, 4);
    await shownPage(desktop, window);

    const take = await host.take();
    const input = beat.map((plane) => take.map((_, i) => plane[i % plane.length]));
    const { alone } = runHost(format, (other) =>
      other.set({ drive }).activate(48000, 512).play(input, 'alone'),
    );
    expect(take.findIndex((sample, i) => sample !== alone[0][i])).toBe(-1);
    expect((await host.ask('faults')).slice(0, 2)).toEqual([0, 0]);
  },
);

test('8 editors share one process, which only its user can reach, and which ends after its host is killed', async () => {
  const desktop = await startDesktop();
  chmodSync(desktop.home, 0o755);
  chmodSync(desktop.path('run'), 0o755);
  const host = await startHost(desktop, 'clap', { env: { SMOLDER_EDITOR_LINGER_MS: '2000' } });
  const drives = [1, 2, 3, 4, 5, 6, 7, 8];
  for (const drive of drives) {
    if (drive > 1) await host.ask('another');
    await host.set('drive', drive);
    await host.ask('flush');
    await host.ask('open 1');
  }
  await shownPage(desktop, (await host.window()).id);
  await until(async () => {
    const shown = (await desktop.pages()).map((page) => dialOf(page, 'drive').getAttribute('aria-valuenow'));
    return (await Promise.all(shown)).map(Number).sort();
  }).toEqual(drives);

  const address = linkAddress(desktop.env);
  expect(await desktop.run('stat', '-c', '%a', dirname(address))).toBe('700\n');
  // Only root can be someone else.
  if (process.getuid() === 0)
    expect(spawnSync('stat', [address], { uid: 65534 }).stderr.toString()).toMatch(/denied/);

  const family = familyOf(desktop.editorPid());
  host.process.kill('SIGKILL');
  await until(() => family.flatMap(({ pid }) => familyOf(pid))).toEqual([]);
});

test('100 openings in a row leave nothing behind', async () => {
  const desktop = await startDesktop();
  const host = await startHost(desktop, 'vst3');
  const holdings = async () => ({
    files: readdirSync(`/proc/${host.process.pid}/fd`).length,
    family: familyOf(host.process.pid).map(({ threads }) => threads),
    windows: (await desktop.run('xwininfo', '-root', '-tree')).match(/ \d{3,}x\d{3,}\+/g)?.length,
    pages: (await desktop.pages()).length,
  });
  const showAndClose = async () => {
    await host.ask('open 1');
    await shownPage(desktop, (await host.window()).id);
    await host.ask('close');
    await until(holdings).toMatchObject({ pages: 0 });
  };
  await showAndClose();
  const [before, pid] = [await holdings(), desktop.editorPid()];
  // Each is closed at another point of its start.
  for (let n = 0; n < 100; n++)
    for (const command of ['open 1', `run ${20 * (n % 10)}`, 'close']) await host.ask(command);
  await showAndClose();
  await until(holdings).toEqual(before);
  expect(desktop.editorPid()).toBe(pid);
  await until(() => renderersOf(pid).length).toBeLessThan(2);
  expect([await host.quit(), host.complaints]).toEqual([0, '']);
});

test.each(CLAP_AND_VST3)(
  'with no app the %s offers no editor, and a failed start shows a line of text',
  async (format) => {
    const desktop = await startDesktop();
    const host = await startHost(desktop, format);
    rmSync(desktop.path('smolder'), { recursive: true });
    expect(await host.ask('open 1')).toBe(false);

    desktop.installApp([
      '/bin/sh',
      '-c',
      'until [ -e "$HOME/go" ]; do sleep 0.1; done; echo No display; exit 3',
    ]);
    expect(await host.ask('open 1')).toBe(true);
    const { id: window } = await host.window();
    const ink = () => desktop.pixelsOf(window).filter((level) => level > 128).length;
    await until(ink).toBeGreaterThan(0);
    const whileStarting = ink();
    await desktop.run('touch', desktop.path('go'));
    await until(ink).toBeGreaterThan(3 * whileStarting);
    expect([await host.quit(), host.complaints]).toEqual([0, '']);
  },
);

const hello = encodeText('hello', version);
const header = (kind, length) => Buffer.from(Uint32Array.of(kind, length).buffer);

test('the plug-in hangs up on another version, garbage and huge messages, and nothing changes', async () => {
  const replies = {
    'another version': [
      encodeText('hello', '99.0.0'),
      encodeText('begin', 'drive'),
      encodeText('set', 'drive', 0),
    ],
    'no greeting': [encodeText('set', 'drive', 0)],
    noise: [hello, Buffer.from(Array.from({ length: 100_000 }, (_, i) => (i * i * 31) % 251))],
    'a length of 4 GB': [hello, header(1, 2 ** 32 - 1)],
    'an empty message': [hello, header(1, 0)],
    'a bad escape': [hello, header(1, 9), Buffer.from('preset %z')],
    'a meter as a control': [hello, encodeText('begin', 'envelope')],
    'a value that is no number': [hello, encodeText('begin', 'drive'), encodeText('set', 'drive', 'nan')],
    'a view of 200 kB': [hello, encodeText('view', 'x'.repeat(200_000))],
    'windows that are not there': [hello, ...[0, 1, 2 ** 32 - 1, -1].map((id) => encodeText('window', id))],
  };
  const desktop = await startDesktop();
  desktop.installApp(['/bin/true']);
  const host = await startHost(desktop, 'clap');
  const save = () => host.ask('save state 65536 2').then(() => desktop.run('cat', desktop.path('state')));
  const before = await save();
  mkdirSync(dirname(linkAddress(desktop.env)), { mode: 0o700 });
  const server = createServer().listen(linkAddress(desktop.env));
  onTestFinished(() => void server.close());
  await once(server, 'listening');

  for (const [name, reply] of Object.entries(replies)) {
    let hangUps = 0;
    server.removeAllListeners('connection').on('connection', (socket) => {
      // With pings, it is not for silence that the plug-in hangs up.
      const pings = setInterval(() => socket.write(encodeText('ping')), 250);
      socket.on('error', () => undefined).on('close', () => (hangUps++, clearInterval(pings)));
      socket.resume().write(Buffer.concat(reply));
    });
    await host.ask('open 1');
    await expect.poll(() => hangUps, { timeout: 20_000, message: name }).toBeGreaterThan(0);
    await host.ask('close');
    expect(await save(), name).toBe(before);
  }
  expect((await host.gestures()).at(-1)).toBe('end drive');
  expect([await host.quit(), host.complaints]).toEqual([0, '']);
});
