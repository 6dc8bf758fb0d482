import type { ReactElement } from 'react';
import { createRoot } from 'react-dom/client';
import { repaintFor } from './displays/animation.js';
import { completeFrozenScope } from './displays/scope-state.js';
import { bridge } from './store/bridge.js';
import { finishCalibration } from './store/calibration.js';
import { live } from './store/live.js';
import { connectStore } from './store/store.js';

/** Follows the main process's state and frames, and then shows a window's root. `onState` runs as soon as the state is there. */
export async function startPage(root: ReactElement, onState?: () => void): Promise<void> {
  bridge.on('frame', (frame) => {
    live.add(frame);
    completeFrozenScope();
    finishCalibration(frame);
    repaintFor(frame);
  });
  // A canvas takes whatever font is there when it draws, so the font comes first.
  await Promise.all([connectStore().then(onState), document.fonts.load('10px Inter')]);
  createRoot(document.getElementById('root')!).render(root);
}
