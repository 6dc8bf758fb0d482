import { EFFECT_ACTIONS } from './effect/actions.js';

/** What the standalone app's menu and keyboard can do. */
export const ACTIONS = {
  ...EFFECT_ACTIONS,
  open: { label: 'Open Audio File…', key: 'O' },
  exportAudio: { label: 'Export Audio…', key: 'E' },
  exportEnvelope: { label: 'Export Envelope…', key: 'Shift+E' },
  record: { label: 'Start or Stop Recording', key: 'R' },
  audioSettings: { label: 'Audio Settings…', key: ',' },
  mute: { label: 'Mute or Unmute', key: 'U' },
  midiLearn: { label: 'MIDI Learn', key: 'L' },
  compact: { label: 'Compact View, Always on Top', key: 'Shift+C' },
  zoomIn: { label: 'Larger', key: '=' },
  zoomOut: { label: 'Smaller', key: '-' },
  zoomReset: { label: 'Actual Size', key: '0' },
};

export type Action = keyof typeof ACTIONS;
