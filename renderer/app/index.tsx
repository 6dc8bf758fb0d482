import { createRoot } from 'react-dom/client';
import { perform } from '../actions.js';
import { App } from './app.js';
import { repaintFor } from '../displays/animation.js';
import { connectMidi } from './midi/midi.js';
import { bridge } from '../store/bridge.js';
import { live } from '../store/live.js';
import { connectStore } from '../store/store.js';
import '../styles/index.css';
import { listenToWindow } from '../window-events.js';

bridge.on('frame', (frame) => {
  live.add(frame);
  repaintFor(frame);
});
// A canvas takes whatever font is there when it draws, so the font comes first.
void Promise.all([connectStore(), document.fonts.load('10px Inter')]).then(() => {
  createRoot(document.getElementById('root')!).render(<App />);
  listenToWindow();
  bridge.on('action', perform);
  return connectMidi();
});
