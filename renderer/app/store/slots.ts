import { useHistory } from '../../store/edits.js';
import { bridge } from './bridge.js';
import { useAppStore } from './store.js';

/** Takes A/B from the settings, and gives them each change. */
export function keepSlots(): void {
  useHistory.setState(useAppStore.getState().slots);
  useHistory.subscribe(({ slot, other }, last) => {
    if (slot !== last.slot || other !== last.other) void bridge.setSlots({ slot, other });
  });
}
