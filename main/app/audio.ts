import { app, powerMonitor, powerSaveBlocker } from 'electron';
import type { Handlers } from '../../ipc/contract.js';
import { tieEnvelopeToDevice } from '../audio/devices/envelope-channel.js';
import { forkHost } from '../audio/supervisor/fork-host.js';
import type { Controls, Source } from '../audio/shared/protocol.js';
import { Supervisor } from '../audio/supervisor/supervisor.js';
import { largerBuffer, XrunWatch } from '../audio/supervisor/xrun-watch.js';
import { cancelCalibrationOn } from '../window/calibration.js';
import { FeedbackGuard } from './feedback-guard.js';
import { checkMicrophoneAccess } from './microphone.js';
import type { Player } from './player.js';
import type { Store } from './store.js';

type AudioCommand =
  | 'listDevices'
  | 'setAudio'
  | 'setSource'
  | 'setDemo'
  | 'setMuted'
  | 'answerFeedbackWarning'
  | 'measureLatency'
  | 'matchLevel'
  | 'playTestTone'
  | 'retryAudio'
  | 'clearXruns';

/** Starts the audio, and keeps it and the store in step. */
export function startAudio(
  store: Store,
  player: Player,
): { supervisor: Supervisor; handlers: Pick<Handlers, AudioCommand | 'resetMeters'> } {
  const guard = new FeedbackGuard(store);
  let meterResets = 0;
  const controls = (): Controls => {
    const {
      parameters,
      source: kind,
      demo,
      muted,
      recording,
      isVisible,
      display,
      send,
      csvName,
      calibrationRun,
    } = store.state;
    const source: Source =
      kind === 'input' ? { kind } : ((kind === 'file' ? player.source : undefined) ?? { kind: 'demo', demo });
    return {
      parameters,
      calibrationRun,
      source,
      muted: muted || guard.mustMute(store.state),
      isRecording: recording !== null,
      isSending: send.isOscOn || send.midiPort !== null || csvName !== null,
      isWatched: isVisible,
      comparedMode: display.comparedMode,
      wantsDetail: store.state.wantsDetail,
      wantsSpectra: isVisible && !display.isCompact && display.sideView === 'spectrum',
      meterRun: JSON.stringify([
        meterResets,
        source.kind,
        source.kind === 'file' ? source.files.audio : demo,
      ]),
    };
  };
  const supervisor = new Supervisor(store.state.audio, { spawn: forkHost, controls, usesSilentClock: true });
  forwardToStore(supervisor, store, player);
  supervisor.start();
  cancelCalibrationOn(store, ({ source, demo, audio }) =>
    source === 'file' ? player.source?.files : source === 'demo' ? demo : audio,
  );
  store.on('change', ({ audio }) => (audio ? supervisor.start(audio) : supervisor.update()));
  void app.whenReady().then(() => {
    // A stream that lived through sleep may run on at the wrong latency, or not at all.
    powerMonitor.on('resume', () => supervisor.restart());
    powerSaveBlocker.start('prevent-app-suspension');
  });
  const resetMeters = () => {
    meterResets++;
    supervisor.update();
  };
  return { supervisor, handlers: { ...handlersFor(supervisor, store, guard), resetMeters } };
}

function forwardToStore(supervisor: Supervisor, store: Store, player: Player): void {
  let xrunWatch = new XrunWatch();
  let shownNotices: string[] = [];
  supervisor.on('status', (status) => {
    store.set({ status, measuredLatencyFrames: null });
    if (!status.stream || status.fault) return;
    for (const notice of status.stream.notices)
      if (!shownNotices.includes(notice)) store.notify('info', notice);
    shownNotices = status.stream.notices;
  });
  supervisor.on('tick', ({ frame }) => {
    if (frame) player.follow(frame);
    if (!frame?.xruns) return;
    const { xruns, audio, status } = store.state;
    // What runs may differ from what was asked for.
    const { driver, blockFrames } = status.stream ?? audio;
    if (xruns.count === 0) xrunWatch = new XrunWatch();
    store.set({
      xruns: {
        count: xruns.count + frame.xruns,
        remedy: xrunWatch.add(performance.now())
          ? largerBuffer({ ...audio, driver, blockFrames })
          : xruns.remedy,
      },
    });
  });
  supervisor.on('file-error', (message, cue) => player.fail(message, cue));
  supervisor.on('echo', (frames) => {
    store.set({ measuredLatencyFrames: frames });
    if (frames === null)
      store.notify(
        'error',
        'The test sweep did not come back. Connect the output to the input, and measure again.',
      );
  });
}

function handlersFor(
  supervisor: Supervisor,
  store: Store,
  guard: FeedbackGuard,
): Pick<Handlers, AudioCommand> {
  return {
    // The status already says why there are none.
    listDevices: () => supervisor.listDevices().catch(() => []),
    setDemo: (demo) => store.set({ demo }),
    setMuted: (muted) => store.set({ muted }),
    answerFeedbackWarning: (isAccepted) => guard.answer(isAccepted),
    measureLatency: () => supervisor.request('ping'),
    matchLevel: () => supervisor.request('match'),
    playTestTone: () => supervisor.request('playTestTone'),
    retryAudio: () => supervisor.restart(),
    clearXruns: () => store.set({ xruns: { count: 0, remedy: null } }),

    // A live input reaches the speakers only when the user unmutes it, on the devices that they unmuted it on.
    async setSource(source) {
      if (source === store.state.source || (source === 'file' && !store.state.file)) return;
      if (source === 'input') await checkMicrophoneAccess();
      store.set({ source, muted: store.state.muted || source === 'input' });
    },
    setAudio(changes) {
      const { audio, muted, source } = store.state;
      const next = { ...audio, ...changes };
      // Any change looks the system's default up again, and while a device is away that is another one.
      const isRerouted =
        store.state.status.fault !== null ||
        (['hostApi', 'inputDevice', 'outputDevice'] as const).some((key) => next[key] !== audio[key]);
      store.set({
        audio: tieEnvelopeToDevice(audio, next, store.state.status.stream?.output),
        muted: muted || (source === 'input' && isRerouted),
        xruns: { count: 0, remedy: null },
      });
    },
  };
}
