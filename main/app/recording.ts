import type { BrowserWindow } from 'electron';
import { basename } from 'node:path';
import type { Handlers } from '../../ipc/contract.js';
import type { Notice } from '../../ipc/effect/state.js';
import type { Supervisor } from '../audio/supervisor/supervisor.js';
import { messageOf } from '../errors.js';
import { Recorder } from '../files/recorder.js';
import { claimFile } from '../window/busy-files.js';
import { askToSave, filter } from '../window/dialogs.js';
import type { Player } from './player.js';
import type { Store } from './store.js';

/** Swedish is the locale that writes local time in ISO order. */
const timestamp = (): string => new Date().toLocaleString('sv').replaceAll(':', '.');

/** The main process writes the recording, so it carries on across a restart of the audio host. */
export function recordingHandlers(
  window: BrowserWindow,
  store: Store,
  supervisor: Supervisor,
  player: Player,
): Pick<Handlers, 'setRecording'> {
  let recorder: Recorder | undefined;
  let release: (() => void) | undefined;
  const show = () =>
    store.set({
      recording: recorder ? { name: basename(recorder.path), seconds: Math.floor(recorder.seconds) } : null,
    });
  const stop = (tone: Notice['tone'], text: string) => {
    recorder?.close();
    recorder = undefined;
    release?.();
    show();
    store.notify(tone, `${text}.`);
  };
  const finish = (take: Recorder) => {
    const recorded = `Recorded ${take.seconds.toFixed(1)} s`;
    try {
      if (take.finish()) stop('info', `${recorded} to ${take.path}`);
      else stop('warning', `${recorded}, but the file was moved or renamed, and is no longer ${take.path}`);
    } catch (error) {
      stop('error', messageOf(error));
    }
  };

  supervisor.on('tick', ({ recorded }) => {
    if (!recorder || !recorded) return;
    try {
      recorder.write(recorded);
      if (Math.floor(recorder.seconds) !== store.state.recording?.seconds) show();
    } catch (error) {
      stop('error', messageOf(error));
    }
  });

  return {
    async setRecording(isWanted) {
      if (recorder && !isWanted) finish(recorder);
      if (recorder || !isWanted) return;
      const destination = await askToSave(
        window,
        'Record the output',
        'recordings',
        `Smolder ${timestamp()}.wav`,
        [filter('WAV', 'wav')],
      );
      if (!destination || store.state.recording) return;
      const { stream } = store.state.status;
      if (!stream) throw new Error('There is nothing to record yet: the audio is still starting.');
      recorder = new Recorder(destination.output, stream.sampleRate, {
        force: destination.force,
        inputs: [player.file?.path, player.keyFile?.path],
      });
      release = claimFile(recorder.path, 'a recording');
      show();
    },
  };
}
