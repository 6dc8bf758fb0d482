import { createRoot } from 'react-dom/client';
import { App } from './app.js';
import { bridge } from './store/bridge.js';
import { live } from './store/live.js';
import { connectStore } from './store/store.js';
import './styles/index.css';
import { listenToWindow } from './window-events.js';

listenToWindow();
bridge.on('frame', (frame) => live.add(frame));
// A canvas does not redraw when a font arrives, so the font comes first.
void Promise.all([connectStore(), document.fonts.load('10px Inter')]).then(() =>
  createRoot(document.getElementById('root')!).render(<App />),
);
