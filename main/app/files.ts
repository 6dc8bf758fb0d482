import type { BrowserWindow } from 'electron';
import { basename, join, parse } from 'node:path';
import { PARAMETERS, type ParameterValues } from '../../dsp/index.js';
import type { Handlers } from '../../ipc/contract.js';
import { DEFAULT_ROWS_PER_SECOND } from '../files/envelope.js';
import { AUDIO_EXTENSIONS } from '../files/containers/signatures.js';
import { runJob } from '../files/run-job.js';
import { claimFile } from '../window/busy-files.js';
import { askToOpen, askToSave, filter } from '../window/dialogs.js';
import type { Player } from './player.js';
import type { Store } from './store.js';
import type { Tasks } from './tasks.js';

const READABLE = filter('Audio and video', ...AUDIO_EXTENSIONS);
const EXPORTS = {
  audio: {
    suffix: 'smolder.wav',
    filters: [filter('WAV', 'wav'), filter('AIFF', 'aiff', 'aif', 'aifc'), filter('FLAC', 'flac')],
  },
  envelope: {
    suffix: 'envelope.csv',
    filters: [filter('CSV', 'csv'), filter('JSON', 'json'), filter('WAV', 'wav'), filter('SVG plot', 'svg')],
  },
};

const CLIP_ADVICE = 'turn on Clip guard, or lower Output';

const describeGuard = (guardDb = 0): string =>
  guardDb < 0 ? `, lowered by ${(-guardDb).toFixed(2)} dB to a true peak of −0.1 dBTP` : '';

/** An export follows Bypass, Solo and Listen, which are easily left on by mistake. */
function monitoringWarnings({ bypass, listen, split, solo }: ParameterValues): string[] {
  if (bypass === 'on') return ['Bypass was on, so the file has none of the effect'];
  if (split === 'on' && solo !== 'off' && listen === 'output')
    return [`The ${solo} band was soloed, so the file contains only that band`];
  return listen === 'output'
    ? []
    : [
        `Listen was on ${PARAMETERS.listen.format(listen)}, so the file contains that signal instead of the normal output`,
      ];
}

type FileCommand =
  | 'openFile'
  | 'closeFile'
  | 'openKeyFile'
  | 'closeKeyFile'
  | 'setPlaying'
  | 'seek'
  | 'setLoop'
  | 'setExportLoop'
  | 'setExportGuard'
  | 'setExportFormat'
  | 'exportFile'
  | 'cancelTask';

export function fileHandlers(
  window: BrowserWindow,
  store: Store,
  player: Player,
  tasks: Tasks,
): Pick<Handlers, FileCommand> {
  return {
    async openFile({ path }) {
      const chosen = path ?? (await askToOpen(window, 'Open an audio file', 'audio', READABLE));
      if (chosen) await player.open(chosen);
    },
    closeFile: () => player.close(),
    async openKeyFile({ path }) {
      const chosen = path ?? (await askToOpen(window, 'Open a file as the sidechain', 'audio', READABLE));
      if (chosen) await player.openKey(chosen);
    },
    closeKeyFile: () => player.setKey(undefined),
    setPlaying: (isPlaying) => player.setPlaying(isPlaying),
    seek: (seconds) => player.seek(seconds),
    setLoop: (loop) => player.setLoop(loop),
    setExportLoop: (exportLoop) => store.set({ exportLoop }),
    setExportGuard: (exportGuard) => store.set({ exportGuard }),
    setExportFormat: (exportFormat) => store.set({ exportFormat }),
    cancelTask: (kind) => tasks.cancel(kind),

    async exportFile(what) {
      const input = player.file?.path;
      if (!input) throw new Error('Open a file first: an export processes the loaded file.');
      if (store.state.tasks.export) throw new Error('An export is already running.');
      const { dir, name } = parse(input);
      const destination = await askToSave(
        window,
        `Export the ${what}`,
        'audio',
        join(dir, `${name} ${EXPORTS[what].suffix}`),
        EXPORTS[what].filters,
      );
      if (!destination) return;

      const request = {
        ...destination,
        input,
        sidechain: player.keyFile?.path,
        parameters: store.state.parameters,
        loop: store.state.exportLoop,
      };
      const { exportFormat, exportGuard: guard } = store.state;
      const format = exportFormat === 'auto' ? undefined : exportFormat;
      if (what === 'audio' && format === 'f32' && /\.flac$/i.test(request.output))
        throw new Error('FLAC cannot hold 32-bit float. Choose 24-bit beside Export, or export a WAV.');
      const release = claimFile(request.output, 'an export');
      const result = await tasks
        .run<{ warnings: string[]; guardDb?: number }>(
          'export',
          `Exporting ${basename(request.output)}`,
          (control) =>
            what === 'audio'
              ? runJob(
                  'render',
                  { ...request, format, guard, clipAdvice: CLIP_ADVICE, warnsOfOvers: true },
                  control,
                )
              : runJob('envelope', { ...request, rowsPerSecond: DEFAULT_ROWS_PER_SECOND }, control),
        )
        .finally(release);
      if (!result) return;
      const warnings = [
        ...(what === 'audio' ? monitoringWarnings(request.parameters) : []),
        ...result.warnings,
      ];
      // What was said of the file that this one replaces no longer holds.
      store.dismiss(({ text }) => text.startsWith(`Exported ${request.output}`));
      store.notify(
        warnings.length > 0 ? 'warning' : 'info',
        `${[`Exported ${request.output}${describeGuard(result.guardDb)}`, ...warnings].join('. ')}.`,
      );
    },
  };
}
