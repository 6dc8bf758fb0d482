import type { DemoId } from '../../../dsp/demo/index.js';
import type { Preset } from '../../../ipc/preset.js';
import { bridge } from './bridge.js';
import { useAppStore } from './store.js';

/** What played before a preset brought its own. */
let chosen: DemoId = 'beat';

/** Call it before the preset changes. A demo signal that came with the last preset goes with it. */
export function playDemoOf(next: Preset | undefined): void {
  const { presets, presetName, demo } = useAppStore.getState();
  if (presets.find((preset) => preset.name === presetName)?.demo !== demo) chosen = demo;
  const wanted = next?.demo ?? chosen;
  // The next change may come before main has answered.
  useAppStore.setState({ demo: wanted });
  void bridge.setDemo(wanted);
}
