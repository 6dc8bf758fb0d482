/** What the keyboard can do in every window. Each key goes with Ctrl, or with Command on macOS. */
export const EFFECT_ACTIONS = {
  undo: { label: 'Undo', key: 'Z' },
  redo: { label: 'Redo', key: 'Shift+Z' },
  browsePresets: { label: 'Presets…', key: 'P' },
  savePreset: { label: 'Save Preset…', key: 'S' },
  previousPreset: { label: 'Previous Preset', key: 'J' },
  nextPreset: { label: 'Next Preset', key: 'K' },
  switchSlot: { label: 'Switch Between A and B', key: 'T' },
  copySlot: { label: 'Copy to the Other of A and B', key: 'Shift+T' },
  bypass: { label: 'Bypass', key: 'B' },
  freeze: { label: 'Freeze the Scope', key: 'F' },
  fillWindow: { label: 'Fill the Window with the Scope', key: 'Shift+F' },
};

export type EffectAction = keyof typeof EFFECT_ACTIONS;
