import { inListOrder } from '../panels/preset-search.js';
import { bridge } from './bridge.js';
import { loadPreset, renameInHistory } from './edits.js';
import { useStore } from './store.js';

export function stepPreset(direction: 1 | -1): void {
  const { presets, presetName } = useStore.getState();
  const listed = inListOrder(presets);
  const index = listed.findIndex(({ name }) => name === presetName);
  loadPreset(listed.at(index < 0 ? Math.min(0, direction) : (index + direction) % listed.length));
}

/** Gives the new name, or `undefined` if a notice says why not. */
export async function renamePreset(from: string, to: string): Promise<string | undefined> {
  const name = await bridge.renamePreset({ from, to });
  if (name !== undefined) renameInHistory(from, name);
  return name;
}

export async function deletePreset(name: string): Promise<void> {
  if (await bridge.deletePreset(name)) renameInHistory(name, null);
}
