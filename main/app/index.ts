// Electron's main process.
import { app } from 'electron';
import { join } from 'node:path';
import { DEFAULT_PARAMETERS } from '../../dsp/index.js';
import { DEFAULT_AUDIO_SETTINGS } from '../../ipc/audio.js';
import { messageOf } from '../errors.js';
import { dataFolder } from '../state/folders.js';
import { audioHandlers, startAudio } from './audio.js';
import { fileHandlers } from './files.js';
import { send, serve } from './ipc.js';
import { onFileToOpen } from './launch-files.js';
import { removeDecodedFiles } from './playable-files.js';
import { Player, STOPPED } from './player.js';
import { recordingHandlers } from './recording.js';
import { Store } from './store.js';
import { Tasks } from './tasks.js';
import { createWindow } from './window.js';

app.setPath('userData', join(dataFolder(), 'chromium'));
void app.whenReady().then(start);

function start(): void {
  const store = new Store({
    parameters: DEFAULT_PARAMETERS,
    audio: DEFAULT_AUDIO_SETTINGS,
    status: { stream: null, fault: null },
    // Every launch starts this way, so none sends a microphone to the speakers.
    source: 'demo',
    muted: true,
    notices: [],
    demo: 'beat',
    file: null,
    keyFile: null,
    overview: null,
    transport: STOPPED,
    tasks: {},
    recording: null,
  });
  const tasks = new Tasks(store);
  const player = new Player(store, tasks);
  const supervisor = startAudio(store, player);
  const complain = (error: unknown) => store.notify('error', messageOf(error));
  const window = createWindow();

  serve(
    window,
    {
      getState: () => store.state,
      setParameters: (changes) => store.set({ parameters: { ...store.state.parameters, ...changes } }),
      dismissNotice: (id) => store.dismiss(id),
      ...audioHandlers(store, supervisor),
      ...fileHandlers(window, store, player, tasks),
      ...recordingHandlers(window, store, supervisor, player),
    },
    complain,
  );
  // Parameters come from the window, and an echo would drag a moving knob back.
  store.on('change', (changes) => changes.parameters || send(window, 'state', changes));
  supervisor.on('tick', ({ frame }) => frame && send(window, 'frame', frame));

  removeDecodedFiles();
  onFileToOpen((path) => void player.open(path).catch(complain));

  app.on('window-all-closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    player.close();
    void Promise.allSettled([supervisor.stop(), tasks.cancelAll()]).then(() => app.exit());
  });
}
