import { powerSaveBlocker } from 'electron';
import type { Handlers } from '../../ipc/contract.js';
import type { AppState } from '../../ipc/state.js';
import type { Controls, Source } from '../audio/protocol.js';
import { Supervisor } from '../audio/supervisor.js';
import type { Player } from './player.js';
import type { Store } from './store.js';
import { utilityHost } from './utility-host.js';

function controlsOf(
  { parameters, source, demo, muted, recording, isVisible, display }: AppState,
  player: Player,
): Controls {
  const played: Source =
    source === 'input'
      ? { kind: source }
      : ((source === 'file' ? player.source : undefined) ?? { kind: 'demo', demo });
  return {
    parameters,
    muted,
    source: played,
    isRecording: recording !== null,
    isWatched: isVisible,
    comparedMode: display.comparedMode,
  };
}

/** Starts the audio, and keeps it in step with the store. */
export function startAudio(store: Store, player: Player): Supervisor {
  const supervisor = new Supervisor(utilityHost, store.state.audio, () => controlsOf(store.state, player));
  supervisor.on('tick', ({ frame }) => frame && player.follow(frame));
  supervisor.on('file-error', (message) => {
    player.setPlaying(false);
    store.notify('error', `${message}.`);
  });
  supervisor.on('status', (status) => store.set({ status }));
  store.on('change', ({ audio }) => {
    supervisor.update();
    if (audio) supervisor.start(audio);
  });
  supervisor.start();
  powerSaveBlocker.start('prevent-app-suspension');
  return supervisor;
}

export function audioHandlers(
  store: Store,
  supervisor: Supervisor,
): Pick<Handlers, 'listDevices' | 'setAudio' | 'setSource' | 'setDemo' | 'setMuted'> {
  return {
    // The status already says why there are none.
    listDevices: () => supervisor.listDevices().catch(() => []),
    setDemo: (demo) => store.set({ demo }),
    setMuted: (muted) => store.set({ muted }),

    // A live input reaches the speakers only when the user unmutes it, on the devices that they unmuted it on.
    setSource(source) {
      if (source === 'file' && !store.state.file) return;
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
