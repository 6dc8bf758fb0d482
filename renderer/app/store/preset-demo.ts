import type { Preset } from '../../../ipc/preset.js';
import { bridge } from './bridge.js';
import { useAppStore } from './store.js';

/** Call it before the preset is loaded. A demo signal that came with the last preset goes with it. */
export function playDemoOf({ demo: wanted }: Preset): void {
  const { presets, presetName, demo } = useAppStore.getState();
  const cameWithLast = presets.find((preset) => preset.name === presetName)?.demo === demo;
  void bridge.setDemo(wanted ?? (cameWithLast ? 'beat' : demo));
}
