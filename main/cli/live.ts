import type { Command } from 'commander';
import type { Fault, Stream } from '../../ipc/audio.js';
import { isOwnMonitor } from '../audio/devices/feedback-risk.js';
import { forkHost } from '../audio/supervisor/fork-host.js';
import type { Controls } from '../audio/shared/protocol.js';
import { Supervisor } from '../audio/supervisor/supervisor.js';
import { messageOf } from '../errors.js';
import { checkRecordingPath, Recorder } from '../files/recorder.js';
import { STANDARD_OUTPUT } from '../send/csv.js';
import { addParameterFlags, forceOption, numberFrom, parametersFrom, type ParameterFlags } from './flags.js';
import { LiveFigures } from './live-figures.js';
import {
  addDeviceFlags,
  audioSettingsFrom,
  warnOfUnusedDeviceFlags,
  type DeviceFlags,
} from './live-flags.js';
import { addSendFlags, openSends, type SendFlags } from './live-sends.js';
import { complain, interruption, note, say, warn } from './terminal.js';
import { warnOfMissingSwitches, warnUnused } from './unused-flags.js';

interface LiveFlags extends ParameterFlags, DeviceFlags, SendFlags {
  seconds?: number;
  json?: boolean;
  record?: string;
  force?: boolean;
}

/** The longest that a timer can wait is 24 days. */
const MAX_SECONDS = 2_000_000;

export function addLive(program: Command): void {
  const command = addDeviceFlags(
    program.command('live').description('play an input through the effect to an output; it starts unmuted'),
  )
    .option(
      '--seconds <n>',
      'stop after this many seconds; by default it runs until Ctrl-C',
      numberFrom(0.01, MAX_SECONDS, 'number'),
    )
    .option('--record <file>', 'record the output to a 32-bit float WAV')
    .addOption(forceOption())
    .option('--json', "end by printing the run's statistics as JSON");
  addParameterFlags(addSendFlags(command)).action(live);
}

function describe({ input, output, sampleRate, blockFrames }: Stream, latencyFrames: number): string {
  const route = `${input?.name ?? 'silence'} -> ${output?.name ?? 'no output'}`;
  return `Running: ${route}, ${sampleRate} Hz, blocks of ${blockFrames}, about ${((1000 * latencyFrames) / sampleRate).toFixed(1)} ms.`;
}

function warningsAbout({ input, output, notices }: Stream): string[] {
  const feedsBack = input && output && isOwnMonitor(input, output);
  return [...notices, ...(feedsBack ? [`"${input.name}" records the output, which causes feedback.`] : [])];
}

function explain({ kind, message, remedy }: Fault): string {
  if (kind === 'missing') return `${message} \`smolder devices\` lists the connected devices.`;
  if (remedy?.settings.driver && kind === 'refused' && Object.keys(remedy.settings).length === 1)
    return `${message} Use --driver ${remedy.settings.driver}.`;
  return remedy ? `${message} ${remedy.label}.` : message;
}

async function live(flags: LiveFlags, command: Command): Promise<void> {
  const parameters = parametersFrom(flags);
  warnOfMissingSwitches(flags, parameters);
  if (flags.keyGain !== undefined && !flags.sidechainChannels) warnUnused('keyGain', '--sidechain-channels');
  if (flags.force && flags.record === undefined && (flags.envelopeOut ?? STANDARD_OUTPUT) === STANDARD_OUTPUT)
    warnUnused('force', 'a file for --record or --envelope-out');
  const figures = new LiveFigures(parameters);
  const overwrite = { force: flags.force ?? false };
  if (flags.record !== undefined) checkRecordingPath(flags.record, overwrite);
  const readerGone = new AbortController();
  const sends = await openSends(flags, overwrite, () => readerGone.abort());
  if (flags.envelopeChannel)
    warn(`Output ${flags.envelopeChannel} carries the envelope as DC, which is not for speakers.`);
  const controls: Controls = {
    parameters,
    source: { kind: 'input' },
    muted: false,
    isRecording: flags.record !== undefined,
    isSending: sends !== undefined,
  };
  const supervisor = new Supervisor(audioSettingsFrom(flags), {
    spawn: forkHost,
    controls: () => controls,
    usesSilentClock: false,
  });
  let recorder: Recorder | undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    await new Promise<unknown>((finish, fail) => {
      for (const signal of [interruption(), readerGone.signal]) signal.addEventListener('abort', finish);
      supervisor.on('tick', ({ frame, envelope, recorded }) => {
        if (envelope) sends?.add(envelope);
        if (frame) figures.add(frame);
        if (!recorded || !controls.isRecording) return;
        try {
          (recorder ??= new Recorder(flags.record!, recorded.sampleRate, overwrite)).write(recorded);
        } catch (error) {
          // Audio keeps playing, but the exit code reports the failure.
          complain(messageOf(error));
          process.exitCode = 1;
          controls.isRecording = false;
          supervisor.update();
        }
      });
      supervisor.on('status', ({ stream, fault }) => {
        // After audio has started, wait for the device to return. Before that, a wrong flag is the likelier cause, so exit.
        if (fault && (!figures.stream || fault.kind === 'unavailable'))
          return fail(new Error(explain(fault)));
        if (fault) warn(`${fault.message} Waiting for it to come back.`);
        if (!stream) return;
        if (figures.stream) figures.restarts++;
        else warningsAbout(stream).forEach(warn);
        if (!figures.stream) warnOfUnusedDeviceFlags(command, stream);
        figures.stream = stream;
        note(describe(stream, figures.latencyFrames));
        if (flags.seconds) timer ??= setTimeout(finish, 1000 * flags.seconds);
      });
      supervisor.start();
    });
  } finally {
    clearTimeout(timer);
    await supervisor.stop();
    await sends?.close();
    recorder?.close();
  }
  const print = flags.envelopeOut === STANDARD_OUTPUT ? note : say;
  print(flags.json ? JSON.stringify(figures, null, 2) : figures.toString());
}
