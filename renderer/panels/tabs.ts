import type { ComponentType } from 'react';
import type { AppState } from '../../ipc/state.js';
import type { TabId } from '../store/view.js';
import { BandsTab } from './bands-tab.js';
import { DynamicsTab } from './dynamics-tab.js';
import { MovesTab } from './moves-tab.js';
import { SendTab } from '../app/panels/send-tab.js';

interface Tab {
  title: string;
  hint: string;
  Controls: ComponentType;
  /** Whether something in it is at work. */
  isActive: (state: AppState) => boolean;
  /** Whether it leaves part of the sound unheard, which must show from any tab. */
  isSoloing?: (state: AppState) => boolean;
}

/** The tabs of the lower strip, in order. */
export const TABS: Record<TabId, Tab> = {
  moves: {
    title: 'Envelope moves',
    hint: 'Modulate drive, mix, gain and a wah filter with the envelope.',
    Controls: MovesTab,
    isActive: ({ parameters: p }) => [p.envDrive, p.envMix, p.envGain, p.wah].some((depth) => depth !== 0),
  },
  bands: {
    title: 'Bands',
    hint: 'Saturate lows, mids and highs separately.',
    Controls: BandsTab,
    isActive: ({ parameters: p }) => p.split === 'on',
    isSoloing: ({ parameters: p }) => p.split === 'on' && p.solo !== 'off',
  },
  dynamics: {
    title: 'Dynamics',
    hint: 'Punch and sustain before the saturator, and a limiter after it.',
    Controls: DynamicsTab,
    isActive: ({ parameters: p }) => p.punch !== 0 || p.sustain !== 0 || p.limiter === 'on',
  },
  send: {
    title: 'Send',
    hint: 'Send the envelope to other programs and devices.',
    Controls: SendTab,
    isActive: ({ send, audio, csvName }) =>
      send.isOscOn || send.midiPort !== null || audio.envelopeChannel !== null || csvName !== null,
  },
};
