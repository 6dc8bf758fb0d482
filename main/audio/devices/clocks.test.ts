import { expect, it } from 'vitest';
import { sharesClock } from './clocks.js';
import { parsePulseAudio } from './servers/pulseaudio.js';

it.each([
  ['ALSA', 'default', 'default', true],
  ['ALSA', 'HDA Intel: Mic (hw:0,2)', 'HDA Intel: Analog (hw:0,0)', true],
  ['ALSA', 'Yeti: USB Audio (hw:1,0)', 'HDA Intel: Analog (hw:0,0)', false],
  ['PipeWire', 'Yeti', 'Speakers', true],
  ['JACK Audio Connection Kit', 'system', 'ardour', true],
  [
    'PulseAudio',
    'alsa_input.pci-0000_00_1f.3.analog-stereo',
    'alsa_output.pci-0000_00_1f.3.analog-stereo',
    true,
  ],
  [
    'PulseAudio',
    'alsa_output.usb-Focusrite-00.iec958-stereo.monitor',
    'alsa_output.usb-Focusrite-00.iec958-stereo',
    true,
  ],
  [
    'PulseAudio',
    'alsa_input.usb-Blue_Yeti-00.analog-stereo',
    'alsa_output.pci-0000_00_1f.3.analog-stereo',
    false,
  ],
  ['PulseAudio', 'cable.monitor', 'bluez_sink.00_1B_66.a2dp_sink', false],
  ['Windows WASAPI', 'Line (Scarlett 2i2 USB)', 'Speakers (Scarlett 2i2 USB)', true],
  ['Windows WASAPI', 'Line (2- Scarlett 2i2 USB)', 'Speakers (Scarlett 2i2 USB)', false],
  ['Core Audio', 'Yeti Stereo Microphone', 'MacBook Pro Speakers', false],
])('on %s, %s and %s are known to share a clock: %s', (hostApi, input, output, isShared) =>
  expect(sharesClock({ hostApi, name: input, id: input }, { hostApi, name: output, id: output })).toBe(
    isShared,
  ),
);

it("takes a PulseAudio filter to run on its master's clock", () => {
  const entry = (kind, name, master) =>
    `${kind} #1\n\tName: ${name}\n\tProperties:\n${master ? `\t\tdevice.master_device = "${master}"\n` : ''}`;
  const [headset, card] = [
    'alsa_input.usb-Headset-00.mono-fallback',
    'alsa_output.pci-0000_00_1f.3.analog-stereo',
  ];
  const list = [
    entry('Sink', card),
    entry('Sink', 'cable'),
    entry('Sink', 'equaliser', card),
    entry('Source', headset),
    entry('Source', 'equaliser.monitor'),
    entry('Source', 'echo-cancel', headset),
    entry('Source', 'denoised', 'echo-cancel'),
    entry('Source', 'virtual-mic', 'cable.monitor'),
  ];
  const { devices } = parsePulseAudio('', list.join(''));
  const sharing = (output) =>
    devices
      .filter(
        (input) =>
          input.inputChannels > 0 &&
          sharesClock(
            input,
            devices.find(({ id }) => id === output),
          ),
      )
      .map(({ id }) => id);
  expect([card, 'equaliser', 'cable'].map(sharing)).toEqual([
    ['equaliser.monitor'],
    ['equaliser.monitor'],
    ['virtual-mic'],
  ]);
  expect(devices.find(({ id }) => id === 'denoised').masterId).toBe(headset);
});
