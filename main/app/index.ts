// The standalone app's main process.
import { app } from 'electron';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { COMMANDS, type Handlers } from '../../ipc/contract.js';
import type { Frame } from '../../ipc/frame.js';
import { messageOf } from '../errors.js';
import { dataFolder } from '../state/folders.js';
import { SettingsFile } from '../state/settings.js';
import { mayOpenWindow } from '../window/appimage.js';
import { effectHandlers } from '../window/effect-handlers.js';
import { frameRelay } from '../window/frame-relay.js';
import { serve } from '../window/ipc.js';
import { reduceMemoryUse } from '../window/memory.js';
import { declarePageScheme, servePage } from '../window/page-protocol.js';
import { onVisibilityChange, reloadOnCrash } from '../window/page-window.js';
import { startAudio } from './audio.js';
import { copyDiagnostics, startLogging } from './diagnostics.js';
import { send } from './events.js';
import { fileHandlers } from './files.js';
import { claimSingleInstance, onFileToOpen } from './launch-files.js';
import { installMenu } from './menu.js';
import { saveSettingsOnChange } from './persistence.js';
import { removeDecodedFiles } from './playable-files.js';
import { Player } from './player.js';
import { recordingHandlers } from './recording.js';
import { sendHandlers } from './sends.js';
import { rememberStartCommand } from './start-command.js';
import { Store } from './store.js';
import { Tasks } from './tasks.js';
import { createWindow, PAGE_HOST } from './window.js';

/** A disk that has stopped answering must not keep the app open. */
const QUIT_DEADLINE_MS = 1500;

app.setPath('userData', join(dataFolder(), 'chromium'));
reduceMemoryUse();
declarePageScheme();
if (claimSingleInstance()) void start();
else app.quit();

async function start(): Promise<void> {
  const settingsFile = new SettingsFile();
  const { settings, problem } = settingsFile.load();
  const store = new Store(settings);
  const showError = (error: unknown) => store.notify('error', messageOf(error));
  startLogging(store);
  if (problem) showError(problem);

  const tasks = new Tasks(store);
  const player = new Player(store, tasks);
  const { supervisor, handlers: audioHandlers } = startAudio(store, player);
  // The host takes longer to start than the window, so it has not waited for this.
  await app.whenReady();
  if (!(await mayOpenWindow())) return app.exit();
  servePage('renderer', (host) => host === PAGE_HOST);
  installMenu(
    // macOS keeps the menu and its keys alive behind a file dialog.
    (action) => window.isEnabled() && send(window, 'action', action),
    () => void copyDiagnostics(store, supervisor),
  );
  const window = createWindow(store, settings.window);
  const saveSettings = saveSettingsOnChange(settingsFile, store, window, settings.window);

  const handlers: Handlers = {
    ...effectHandlers(window, store),
    setParameters: (changes) => store.set({ parameters: { ...store.state.parameters, ...changes } }),
    setMidi: (midi) => store.set({ midi }),
    setSlots: (slots) => store.set({ slots }),
    ...audioHandlers,
    ...sendHandlers(window, store, supervisor),
    ...fileHandlers(window, store, player, tasks),
    ...recordingHandlers(window, store, supervisor, player),
  };
  serve(window, COMMANDS, handlers, store);
  // Parameters come from the window, and an echo would drag a moving knob back.
  store.on('change', (changes) => changes.parameters || send(window, 'state', changes));
  const relay = frameRelay<Frame>(
    () => store.state.isVisible,
    (frame) => send(window, 'frame', frame),
  );
  supervisor.on('tick', ({ frame }) => frame && relay(frame));
  onVisibilityChange(window, (isVisible) => store.set({ isVisible }));

  reloadOnCrash(window, (reason) =>
    showError(`The window crashed (${reason}) and was reloaded. The sound was not interrupted.`),
  );

  removeDecodedFiles();
  rememberStartCommand(store);
  onFileToOpen((path) => void player.open(path).catch(showError));
  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.show();
  });
  window.on('closed', () => app.quit());
  app.once('will-quit', (event) => {
    event.preventDefault();
    const cleanedUp = Promise.allSettled([supervisor.stop(), tasks.cancelAll(), saveSettings()]);
    player.close();
    void Promise.race([cleanedUp, sleep(QUIT_DEADLINE_MS)]).then(() => app.exit());
  });
}
