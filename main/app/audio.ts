import { powerSaveBlocker } from 'electron';
import type { Handlers } from '../../ipc/contract.js';
import type { AppState } from '../../ipc/state.js';
import type { Controls } from '../audio/protocol.js';
import { Supervisor } from '../audio/supervisor.js';
import type { Store } from './store.js';
import { utilityHost } from './utility-host.js';

const controlsOf = ({ parameters, source, muted }: AppState): Controls => ({
  parameters,
  muted,
  source: { kind: source },
});

/** Starts the audio, and keeps it in step with the store. */
export function startAudio(store: Store): Supervisor {
  const supervisor = new Supervisor(utilityHost, store.state.audio, controlsOf(store.state));
  supervisor.on('status', (status) => store.set({ status }));
  store.on('change', ({ audio }) => {
    supervisor.update(controlsOf(store.state));
    if (audio) supervisor.start(audio);
  });
  supervisor.start();
  powerSaveBlocker.start('prevent-app-suspension');
  return supervisor;
}

export function audioHandlers(
  store: Store,
  supervisor: Supervisor,
): Pick<Handlers, 'listDevices' | 'setAudio' | 'setSource' | 'setMuted'> {
  return {
    // The status already says why there are none.
    listDevices: () => supervisor.listDevices().catch(() => []),
    setMuted: (muted) => store.set({ muted }),

    // A live input reaches the speakers only when the user unmutes it, on the devices that they unmuted it on.
    setSource(source) {
      if (source !== store.state.source)
        store.set({ source, muted: store.state.muted || source === 'input' });
    },
    setAudio(changes) {
      const { audio, muted, source } = store.state;
      const next = { ...audio, ...changes };
      const isRerouted = (['hostApi', 'inputDevice', 'outputDevice'] as const).some(
        (key) => next[key] !== audio[key],
      );
      store.set({ audio: next, muted: muted || (source === 'input' && isRerouted) });
    },
  };
}
