import type { ComponentType } from 'react';
import { DEFAULT_PARAMETERS, type ParameterValues } from '../../dsp/parameters/index.js';
import { useStore } from '../store/store.js';
import type { TabId } from '../store/view.js';
import { BandsTab } from './bands-tab.js';
import { DynamicsTab } from './dynamics-tab.js';
import { MovesTab } from './moves-tab.js';
import { VoicingTab } from './voicing-tab.js';

export interface Tab {
  id: TabId;
  title: string;
  hint: string;
  Controls: ComponentType;
  /** `active` while something in it is at work, and `solo` while it leaves part of the sound unheard. */
  useMark: () => 'active' | 'solo' | null;
}

const markBy = (markOf: (parameters: ParameterValues) => ReturnType<Tab['useMark']>) =>
  function useMark() {
    return useStore((state) => markOf(state.parameters));
  };

/** The effect's tabs of the lower strip, in order. */
export const EFFECT_TABS: readonly Tab[] = [
  {
    id: 'moves',
    title: 'Envelope moves',
    hint: 'Modulate drive, mix, gain and a wah filter with the envelope.',
    Controls: MovesTab,
    useMark: markBy((p) =>
      [p.envDrive, p.envMix, p.envGain, p.wah].some((depth) => depth !== 0) ? 'active' : null,
    ),
  },
  {
    id: 'voicing',
    title: 'Voicing',
    hint: 'Focus, oversampling, low and high cuts on the saturated signal, and mid/side.',
    Controls: VoicingTab,
    useMark: markBy((p) =>
      (['focus', 'lowCut', 'highCut', 'stereo'] as const).some((id) => p[id] !== DEFAULT_PARAMETERS[id])
        ? 'active'
        : null,
    ),
  },
  {
    id: 'bands',
    title: 'Bands',
    hint: 'Saturate lows, mids and highs separately.',
    Controls: BandsTab,
    useMark: markBy((p) => (p.split === 'off' ? null : p.solo === 'off' ? 'active' : 'solo')),
  },
  {
    id: 'dynamics',
    title: 'Dynamics',
    hint: 'Punch and sustain before the saturator, and a limiter after it.',
    Controls: DynamicsTab,
    useMark: markBy((p) => (p.punch !== 0 || p.sustain !== 0 || p.limiter === 'on' ? 'active' : null)),
  },
];
