// The root of the standalone app's page.
import { ACTIONS } from '../../ipc/actions.js';
import { ControlExtras } from '../controls/parameter-control.js';
import { startPage } from '../start.js';
import { watchEdits } from '../store/edits.js';
import { listenToWindow } from '../window-events.js';
import { perform } from './actions.js';
import { App } from './app.js';
import { connectMidi } from './midi/midi.js';
import { MIDI_LEARN } from './panels/midi-controls.js';
import { bridge } from './store/bridge.js';
import { playDemoOf } from './store/preset-demo.js';
import { keepSlots } from './store/slots.js';
import '../styles/index.css';
import { leaveMidiLearn, listenForSpaceAndDrops } from './window-events.js';

watchEdits({ willChangePreset: playDemoOf });
void startPage(
  <ControlExtras value={MIDI_LEARN}>
    <App />
  </ControlExtras>,
  keepSlots,
).then(() => {
  listenToWindow({ actions: ACTIONS, perform, leaveMode: leaveMidiLearn });
  listenForSpaceAndDrops();
  bridge.on('action', perform);
  return connectMidi();
});
