// One plug-in's editor: its link, its state and its page, tied together.
import type { BrowserWindow } from 'electron';
import { EDITOR_COMMANDS, type EditorEvents, type EditorHandlers } from '../../ipc/editor/contract.js';
import { cancelCalibrationOn } from '../window/calibration.js';
import { effectHandlers } from '../window/effect-handlers.js';
import { frameRelay } from '../window/frame-relay.js';
import { sendEvent, serve, type Send } from '../window/ipc.js';
import { pageUrl } from '../window/page-protocol.js';
import { reloadOnCrash } from '../window/page-window.js';
import { AudioFeed } from './audio-feed.js';
import { HostParameters } from './host-parameters.js';
import type { Link } from './link/link.js';
import { killPageOnHang } from './page-watchdog.js';
import { ProjectData } from './project-data.js';
import { EditorStore } from './store.js';
import { openEditorWindow } from './window.js';

const send: Send<EditorEvents> = sendEvent;

export function startEditor(link: Link, pageHost: string): void {
  const store = new EditorStore();
  const parameters = new HostParameters(link, store);
  const project = new ProjectData(link, store);
  const feed = new AudioFeed(link, store);
  link.on('track', (trackName) => store.set({ trackName }));

  link.once('open', (...shape) => {
    const { window, handlers: windowHandlers } = openEditorWindow(link, store, ...shape);
    void window.loadURL(pageUrl(pageHost)).catch((error) => window.isDestroyed() || console.error(error));
    const handlers: EditorHandlers = {
      ...effectHandlers(window, store, { keepsUnknownPresetName: true }),
      ...windowHandlers,
      beginEdit: (id) => parameters.begin(id),
      setParameters: (changes) => parameters.set(changes),
      endEdit: (id) => parameters.end(id),
      setExternalKey: (isOn) => parameters.setExternalKey(isOn),
      setMemory: (memory) => store.set({ memory }),
      matchLevel: () => feed.match(),
      resetMeters: () => feed.resetMeters(),
    };
    serve(window, EDITOR_COMMANDS, handlers, store);

    // Parameters mostly come from the page, and an echo would drag a moving knob back.
    store.on('change', (changes) => changes.parameters || send(window, 'state', changes));
    parameters.on('moved', (changes) => send(window, 'parameters', changes));
    parameters.on('cancelled', () => send(window, 'cancel', undefined));
    project.on('loaded', () => send(window, 'memory', store.state.memory));
    link.on('blur', () => send(window, 'blur', undefined));
    feed.on(
      'frame',
      frameRelay(
        () => store.state.isVisible,
        (frame) => send(window, 'frame', frame),
      ),
    );
    cancelCalibrationOn(store, ({ hasExternalKey, isVisible }) => [hasExternalKey, isVisible]);
    recoverPage(window, store, parameters);
  });
}

/** A page that is lost or hidden in mid-drag must not leave the host waiting for the gesture's end. */
function recoverPage(window: BrowserWindow, store: EditorStore, parameters: HostParameters): void {
  store.on('change', ({ isVisible }) => isVisible === false && parameters.endAll());
  killPageOnHang(window, () => parameters.endAll());
  reloadOnCrash(window, (reason) => {
    parameters.endAll();
    store.notify(
      'warning',
      `The window crashed (${reason}) and was reloaded. The sound was not interrupted.`,
    );
  });
}
