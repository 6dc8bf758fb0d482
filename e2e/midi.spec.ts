import { expect, test } from './rig/fixtures.js';

// A machine with no sound card has no MIDI ports, so everything from `requestMIDIAccess` inwards is real, and the port is not.
function fakeMidi() {
  const access = { inputs: new Map(), outputs: new Map() };
  navigator.requestMIDIAccess = async () => access;
  window.plugMidi = (name) => {
    access.inputs.set(name, { name, state: 'connected' });
    access.onstatechange();
  };
  window.sendMidi = (bytes) =>
    access.inputs.forEach((input) => input.onmidimessage({ data: Uint8Array.from(bytes) }));
}

test('Electron grants MIDI, and nothing else', async ({ launch }) => {
  const { page } = await launch();
  const stateOf = (descriptor) =>
    page.evaluate(async (query) => (await navigator.permissions.query(query)).state, descriptor);
  expect([
    await stateOf({ name: 'midi' }),
    await stateOf({ name: 'midi', sysex: true }),
    await stateOf({ name: 'camera' }),
  ]).toEqual(['granted', 'granted', 'denied']);
});

test('a controller plugged in later is learnt, takes over softly, and steps presets', async ({ launch }) => {
  const { page, button, knob, tab, type, state } = await launch();
  await page.addInitScript(fakeMidi);
  await page.reload();
  const send = (...bytes) => page.evaluate((message) => window.sendMidi(message), bytes);
  const mixIs = (text) => expect(knob('Mix')).toHaveAttribute('aria-valuetext', text);

  await button('MIDI learn').click();
  await expect(page.getByText('No MIDI input is connected yet.')).toBeVisible();
  await page.evaluate(() => window.plugMidi('Knob box'));
  await expect(page.getByText('Listening to Knob box.')).toBeVisible();
  await button('Learn Mix').click();
  await send(0xb2, 74, 0);
  await button('Learn Bypass').click();
  await send(0xb2, 64, 0);
  await button('Done').click();
  expect((await state()).midi).toEqual({
    mix: { channel: 3, controller: 74 },
    bypass: { channel: 3, controller: 64 },
  });

  for (const value of [10, 32]) await send(0xb2, 74, value);
  await send(0xb0, 74, 127);
  await mixIs('50 %');
  await send(0xb2, 74, 127);
  await mixIs('100 %');
  await send(0xb2, 74, 32);
  await mixIs('25 %');
  await type('Mix', '90');
  await send(0xb2, 74, 40);
  await mixIs('90 %');

  await send(0xb2, 64, 127);
  await expect(button('Bypass')).toHaveAttribute('aria-pressed', 'true');
  await send(0xc0, 2);
  await expect(button('Presets: Parallel crush')).toBeVisible();

  await knob('Mix').click({ button: 'right' });
  await button('Forget CC 74, channel 3').click();
  await expect.poll(async () => Object.keys((await state()).midi)).toEqual(['bypass']);

  await tab('Dynamics').click();
  await button('Learn Punch').click();
  await send(0xb2, 20, 0);
  await expect.poll(async () => (await state()).midi.punch).toEqual({ channel: 3, controller: 20 });
});
