import type { BrowserWindow } from 'electron';
import { messageOf } from '../errors.js';
import { storedPartOf, type SettingsFile, type WindowPlace } from '../state/settings.js';
import { watchNormalBounds } from './normal-bounds.js';
import type { Store } from './store.js';
import { isWayland } from './wayland.js';

/** Changes are gathered for this long, so that a turning knob does not write sixty files a second. */
const SAVE_DELAY_MS = 1000;

/** Saves the settings whenever they change. Returns a function that saves at once. */
export function saveSettingsOnChange(
  file: SettingsFile,
  store: Store,
  window: BrowserWindow,
  stored: WindowPlace | null,
): () => Promise<void> {
  // Wayland gives every window's position as 0, 0, which must not replace one that was stored under X11.
  const position = isWayland() && stored ? { x: stored.x, y: stored.y } : {};
  const normalBounds = watchNormalBounds(window);
  const placeOf = () => ({ ...normalBounds(), ...position, isMaximized: window.isMaximized() });
  let place = placeOf();
  let timer: NodeJS.Timeout | undefined;
  let lastTried = '';

  const save = async () => {
    clearTimeout(timer);
    timer = undefined;
    const settings = { ...storedPartOf(store.state), window: place };
    if (JSON.stringify(settings) === lastTried) return;
    lastTried = JSON.stringify(settings);
    await file
      .save(settings)
      .catch((error: unknown) =>
        store.notify('error', `The settings could not be saved. ${messageOf(error)}.`),
      );
  };
  const saveSoon = () => void (timer ??= setTimeout(() => void save(), SAVE_DELAY_MS));
  const moved = () => {
    place = placeOf();
    saveSoon();
  };

  store.on('change', saveSoon);
  window.on('move', moved).on('resize', moved).on('close', moved);
  return save;
}
