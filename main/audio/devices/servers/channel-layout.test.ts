// e2e/systems/multichannel.spec.ts checks the common layouts against the servers themselves.
import { expect, it } from 'vitest';
import { planChannels } from './channel-layout.js';

it.each([
  ['pipewire', 6, 'FL,FR,FC,LFE,RL,RR', { isRemixed: false, needsDirectLinks: false }],
  ['pipewire', 6, 'FL,FR,FC,LFE,SL,SR', { isRemixed: false, streamChannels: 6 }],
  ['pipewire', 3, '[ AUX0, AUX1, AUX2 ]', { isRemixed: false, needsDirectLinks: true, channels: 3 }],
  ['pipewire', 4, 'FL,FR,AUX0,AUX1', { isRemixed: true }],
  ['pipewire', 4, '', { isRemixed: true }],
  ['pipewire-pulse', 3, 'aux0,aux1,aux2', { isRemixed: false, channels: 2 }],
  ['pipewire-pulse', 3, 'front-left,front-right,lfe', { isRemixed: false, channels: 2 }],
  ['pulseaudio', 3, 'front-left,front-right,rear-left', { isRemixed: true }],
  ['pulseaudio', 4, 'front-left,front-right,rear-left,rear-right', { isRemixed: false }],
  ['pulseaudio', 1, 'mono', { isRemixed: false }],
])('plans %s with %i channels called %j', (kind, channels, map, plan) =>
  expect(planChannels(kind, channels, map)).toMatchObject(plan),
);
