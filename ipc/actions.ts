/** What the menu and the keyboard can do. Each key goes with Ctrl, or with Command on macOS. */
export const ACTIONS = {
  open: { label: 'Open Audio File…', key: 'O' },
  exportAudio: { label: 'Export Audio…', key: 'E' },
  exportEnvelope: { label: 'Export Envelope…', key: 'Shift+E' },
  record: { label: 'Start or Stop Recording', key: 'R' },
  audioSettings: { label: 'Audio Settings…', key: ',' },
  undo: { label: 'Undo', key: 'Z' },
  redo: { label: 'Redo', key: 'Shift+Z' },
  browsePresets: { label: 'Presets…', key: 'P' },
  savePreset: { label: 'Save Preset…', key: 'S' },
  previousPreset: { label: 'Previous Preset', key: 'J' },
  nextPreset: { label: 'Next Preset', key: 'K' },
  switchSlot: { label: 'Switch Between A and B', key: 'T' },
  copySlot: { label: 'Copy to the Other of A and B', key: 'Shift+T' },
  bypass: { label: 'Bypass', key: 'B' },
  mute: { label: 'Mute or Unmute', key: 'U' },
  midiLearn: { label: 'MIDI Learn', key: 'L' },
  freeze: { label: 'Freeze the Scope', key: 'F' },
  fillWindow: { label: 'Fill the Window with the Scope', key: 'Shift+F' },
  compact: { label: 'Compact View, Always on Top', key: 'Shift+C' },
  zoomIn: { label: 'Larger', key: '=' },
  zoomOut: { label: 'Smaller', key: '-' },
  zoomReset: { label: 'Actual Size', key: '0' },
};

export type Action = keyof typeof ACTIONS;
