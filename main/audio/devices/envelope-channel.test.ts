import { expect, it } from 'vitest';
import { DEFAULT_AUDIO_SETTINGS } from '../../../ipc/audio.js';
import { tieEnvelopeToDevice } from './envelope-channel.js';
import { planRoute } from './route.js';

const BOX = {
  name: 'Box',
  hostApi: 'ALSA',
  inputChannels: 0,
  outputChannels: 4,
  defaultSampleRate: 48000,
  isDefaultInput: false,
  isDefaultOutput: true,
  isOnDefaultApi: true,
  allowsDirect: true,
};
const settings = (changes) => ({ ...DEFAULT_AUDIO_SETTINGS, ...changes });
const plan = (envelopeChannel, device) =>
  planRoute(settings({ envelopeChannel }), [{ ...BOX, ...device }], false);

it('opens the output as far as the envelope channel', () =>
  expect(plan(33, { name: 'MADI (hw:1,0)', outputChannels: 64 }).output).toMatchObject({
    envelopeChannel: 32,
    openChannels: 34,
  }));

it.each([
  [2, {}, 'channel 2 carries the sound'],
  [5, {}, 'no channel 5 for the envelope'],
  [3, { name: 'default', outputChannels: 128 }, 'may mix channel 3'],
  [3, { hostApi: 'MME' }, 'may mix channel 3'],
  [3, { hostApi: 'PipeWire', isRemixed: true }, 'may mix channel 3'],
])('refuses channel %i of %j', (channel, device, message) =>
  expect(() => plan(channel, device)).toThrow(message),
);

it('ties the envelope channel to the device on which it was chosen', () => {
  const tied = tieEnvelopeToDevice(settings({}), settings({ envelopeChannel: 3 }), BOX);
  expect(tied).toMatchObject({ outputDevice: 'Box', envelopeChannel: 3 });
  expect(tieEnvelopeToDevice(tied, { ...tied, blockFrames: 64 }, null).envelopeChannel).toBe(3);
  expect(tieEnvelopeToDevice(tied, { ...tied, outputDevice: 'Speakers' }, BOX).envelopeChannel).toBeNull();
});
