import { expect, it } from 'vitest';
import { explainMicrophoneDenial } from './microphone-denial.js';

it.each([
  ['darwin', false, /terminal or editor that started it.*Privacy & Security › Microphone/],
  ['darwin', true, /Turn it on in System Settings › Privacy & Security › Microphone/],
  ['win32', false, /desktop apps in Settings › Privacy › Microphone/],
  ['win32', true, /desktop apps in Settings › Privacy › Microphone/],
])('names the switch on %s (packaged: %s)', (platform, isPackaged, advice) =>
  expect(explainMicrophoneDenial(platform, isPackaged)).toMatch(advice),
);
