import { readFileSync } from 'node:fs';
import { sine } from '../test/signals.js';
import { test as base, expect, PERIOD } from './rig/fixtures.js';
import { oscReceiver } from './rig/osc.js';

const test = base.extend({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads what a fixture needs from this pattern.
  osc: async ({}, use) => {
    const receiver = await oscReceiver();
    await use(receiver);
    receiver.stop();
  },
});

/** Waits for a second of messages. Medians are taken, as the machine may stall for some of them. */
async function nextSecond({ messages }) {
  const from = messages.length;
  await expect.poll(() => messages.length, { intervals: [50] }).toBeGreaterThan(from + 100);
  const second = messages.slice(from, from + 101);
  const median = (numbers) => numbers.sort((a, b) => a - b)[numbers.length >> 1];
  const gapsMs = second.slice(1).map(({ seconds }, i) => 1000 * (seconds - second[i].seconds));
  // Sent in bursts, most would have no gap at all. The pacer's own test has the exact times.
  expect(median(gapsMs)).toBeCloseTo(10, -1);
  const values = second.map(({ value }) => value);
  return { value: median(values), distinct: new Set(values).size };
}

test('`live` sends the formula’s value as OSC and CSV, before and after the device is lost', async ({
  loop,
  cli,
  osc,
}) => {
  const flags = `--block ${PERIOD} --detector true-rms --attack 50 --release 50 --envelope-out - --json`;
  const live = cli(['live', '--osc', osc.address, ...flags.split(' ')]);
  const errorOf = (value) => Math.abs(value - 0.5 * Math.SQRT1_2);
  const hearTone = async () => {
    void loop.play([sine(1000, 0.5, 10), sine(1000, 0.5, 10)]);
    await expect.poll(() => errorOf(osc.messages.at(-1)?.value), { intervals: [50] }).toBeLessThan(0.005);
    expect(errorOf((await nextSecond(osc)).value)).toBeLessThan(0.005);
  };
  await live.running();
  await expect.poll(() => live.stdout).toContain('\n0.10,');
  osc.start();
  await hearTone();

  await loop.unplug();
  await expect.poll(() => live.stderr).toContain('Waiting for it to come back');
  await expect.poll(() => osc.messages.at(-1).value).toBe(0);
  await loop.plugIn();
  await expect.poll(() => live.stderr.match(/Running/g).length, { intervals: [50] }).toBeGreaterThan(1);
  const rowsBefore = live.stdout.split('\n').length;
  await hearTone();

  live.child.kill('SIGINT');
  const { code, stdout, stderr } = await live.done;
  expect([code, stderr]).toEqual([0, expect.stringContaining('"restarts"')]);
  expect(stdout).toMatch(/^seconds,envelope\n(\d+\.\d\d,\d\.\d{6}\n)+$/);
  const after = stdout.split('\n').slice(rowsBefore);
  expect(after.filter((row) => errorOf(row.split(',')[1]) < 0.005).length).toBeGreaterThan(50);
});

// A port whose output comes straight back as input, as through a virtual cable.
function fakeMidiLoop() {
  const input = { name: 'Loop in', state: 'connected' };
  const access = { inputs: new Map([['in', input]]), outputs: new Map() };
  navigator.requestMIDIAccess = async () => access;
  window.sentMidi = [];
  const send = (data) => (window.sentMidi.push(data), input.onmidimessage({ data }));
  window.plugMidi = (state) => {
    access.outputs.set('out', { name: 'Loop out', state, send });
    access.onstatechange();
  };
}

test('the Send tab sends while hidden, is not learnt from, and is stored', async ({ rig, launch, osc }) => {
  const app = await launch();
  const { page, button, tab, choose, state } = app;
  await page.addInitScript(fakeMidiLoop);
  await page.reload();
  const takeMidi = () => page.evaluate(() => window.sentMidi.splice(0));
  const address = page.getByRole('textbox', { name: 'OSC host and port' });
  await tab('Send').click();
  await expect(tab('Send')).toHaveAccessibleName('Send');
  await address.fill('127.0.0.1:99999');
  await button('Send OSC').click();
  await expect(page.getByText('"127.0.0.1:99999" is not an OSC address')).toBeVisible();
  await expect(button('Failed to send OSC')).toHaveAttribute('aria-pressed', 'false');
  await expect(tab('Send')).toHaveAccessibleName('Send');
  await app.inspect('bad-address');
  await address.fill(osc.address);
  await address.press('Enter');
  await expect(page.getByText('is not an OSC address')).toBeHidden();
  await expect(tab('Send')).toHaveAccessibleName('Send, active');
  await expect(button('Send OSC')).toHaveAttribute('aria-pressed', 'true');
  osc.start();

  await page.evaluate(() => window.plugMidi('connected'));
  for (const [name, label] of Object.entries({ Channel: '3', CC: '74', From: '100', port: 'Loop out' }))
    await choose(`MIDI ${name}`, label);
  await app.answerDialogs(rig.path('live.csv'));
  await button('Write CSV').click();
  await app.inspect('send');
  await button('MIDI learn').click();
  await button('Learn Mix').click();

  await page.evaluate(() => window.plugMidi('disconnected'));
  await expect(page.getByRole('combobox', { name: 'MIDI port' })).toContainText('Loop out (not connected)');
  await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].hide());
  await expect.poll(async () => (await state()).isVisible).toBe(false);
  await takeMidi();
  await page.evaluate(() => window.plugMidi('connected'));
  expect((await nextSecond(osc)).distinct).toBeGreaterThan(20);
  // Only a new value is sent, and in a quiet bar there are few.
  await expect.poll(() => page.evaluate(() => window.sentMidi.length)).toBeGreaterThan(3);
  const midi = await takeMidi();
  expect(midi.filter(([status, number, value]) => status !== 0xb2 || number !== 74 || value < 100)).toEqual(
    [],
  );
  expect((await state()).midi).toEqual({});
  expect(readFileSync(rig.path('live.csv'), 'utf8')).toMatch(/^seconds,envelope\n0\.00,[^]*\n0\.50,/);

  await app.electron.close();
  expect(JSON.parse(readFileSync(rig.path('smolder', 'settings.json'), 'utf8')).send).toMatchObject({
    isOscOn: true,
    oscAddress: osc.address,
    midiPort: 'Loop out',
    midiController: 74,
  });
});
