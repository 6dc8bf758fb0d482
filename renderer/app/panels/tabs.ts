import { EFFECT_TABS, type Tab } from '../../panels/tabs.js';
import { useAppStore } from '../store/store.js';
import { SendTab } from './send-tab.js';

const useSendMark: Tab['useMark'] = () =>
  useAppStore(({ send, audio, csvName }) =>
    send.isOscOn || send.midiPort !== null || audio.envelopeChannel !== null || csvName !== null
      ? 'active'
      : null,
  );

export const APP_TABS: readonly Tab[] = [
  ...EFFECT_TABS,
  {
    id: 'send',
    title: 'Send',
    hint: 'Send the envelope to other programs and devices.',
    Controls: SendTab,
    useMark: useSendMark,
  },
];
