import { EFFECT_TABS, type Tab } from '../../panels/tabs.js';
import { useMidiOutputs } from '../midi/midi-out.js';
import { useAppStore } from '../store/store.js';
import { SendTab } from './send-tab.js';

function useSendMark(): ReturnType<Tab['useMark']> {
  const { names } = useMidiOutputs();
  return useAppStore(({ send, hasOscFault, audio, csvName }) => {
    const sendsMidi = send.midiPort !== null && names.includes(send.midiPort);
    const sendsOsc = send.isOscOn && !hasOscFault;
    return sendsOsc || sendsMidi || audio.envelopeChannel !== null || csvName !== null ? 'active' : null;
  });
}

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
