import { InvalidArgumentError, type Command } from 'commander';
import { MAX_DEVICE_CHANNEL } from '../../ipc/audio.js';
import { DEFAULT_SEND, LAST_CONTROLLER, MIDI_CHANNELS, MAX_MIDI_VALUE } from '../../ipc/send.js';
import { messageOf } from '../errors.js';
import type { Overwrite } from '../files/output-file.js';
import { CsvStream } from '../send/csv.js';
import { MidiSender } from '../send/midi.js';
import { OscSender, parseOscAddress, type OscAddress } from '../send/osc.js';
import { Pacer } from '../send/pacer.js';
import { numberFrom } from './flags.js';
import { complain, UsageError, warn } from './terminal.js';

export interface SendFlags {
  osc?: OscAddress;
  envelopeOut?: string;
  midiOut?: string;
  midiCc?: number;
  midiChannel?: number;
  midiRange?: number[];
}

export interface Sends {
  add(values: readonly number[]): void;
  close(): Promise<unknown>;
}

function oscAddress(text: string): OscAddress {
  try {
    return parseOscAddress(text);
  } catch (error) {
    throw new InvalidArgumentError(messageOf(error));
  }
}

function midiRange(text: string): number[] {
  const ends = text.split(',');
  if (ends.length !== 2) throw new InvalidArgumentError('Give two values, such as 0,127.');
  return ends.map(numberFrom(0, MAX_MIDI_VALUE));
}

export function addSendFlags(command: Command): Command {
  const { midiController, midiChannel, midiFrom, midiTo } = DEFAULT_SEND;
  return command
    .option(
      '--osc <host:port>',
      'send the envelope over OSC as /smolder/envelope, 100 times a second',
      oscAddress,
    )
    .option('--envelope-out <file.csv|->', 'stream the envelope as CSV, to a file or a pipe')
    .option(
      '--envelope-channel <n>',
      'put the envelope on this output as control voltage; it is DC, and not for speakers',
      numberFrom(1, MAX_DEVICE_CHANNEL),
    )
    .option('--midi-out <name>', 'send the envelope as a controller to this raw MIDI port (Linux)')
    .option(
      '--midi-cc <n>',
      `the MIDI controller number (default: ${midiController})`,
      numberFrom(0, LAST_CONTROLLER),
    )
    .option('--midi-channel <n>', `the MIDI channel (default: ${midiChannel})`, numberFrom(1, MIDI_CHANNELS))
    .option(
      '--midi-range <from,to>',
      `the controller values at silence and at full scale (default: ${midiFrom},${midiTo})`,
      midiRange,
    );
}

function openMidi({ midiOut, midiCc, midiChannel, midiRange }: SendFlags): MidiSender | undefined {
  if (midiOut === undefined) {
    if ((midiCc ?? midiChannel ?? midiRange) === undefined) return undefined;
    throw new UsageError('--midi-cc, --midi-channel and --midi-range need --midi-out');
  }
  const choice = {
    midiController: midiCc ?? DEFAULT_SEND.midiController,
    midiChannel: midiChannel ?? DEFAULT_SEND.midiChannel,
    midiFrom: midiRange?.[0] ?? DEFAULT_SEND.midiFrom,
    midiTo: midiRange?.[1] ?? DEFAULT_SEND.midiTo,
  };
  return new MidiSender(midiOut, choice, () =>
    warn(`The MIDI output "${midiOut}" was disconnected. Waiting for it to come back.`),
  );
}

/** Opens what the flags ask for, if anything. `ended` is called when the reader of standard output closes the pipe. */
export async function openSends(
  flags: SendFlags,
  overwrite: Overwrite,
  ended: () => void,
): Promise<Sends | undefined> {
  // Audio keeps playing, but the exit code reports the failure.
  const failed = (error: Error) => {
    complain(error.message);
    process.exitCode = 1;
  };
  const csv =
    flags.envelopeOut === undefined
      ? undefined
      : new CsvStream(flags.envelopeOut, overwrite, { failed, ended });
  const midi = openMidi(flags);
  const osc = flags.osc && (await OscSender.open(flags.osc));
  if (!csv && !midi && !osc) return undefined;
  const pacer = new Pacer((envelope) => {
    osc?.send(envelope);
    midi?.send(envelope);
  });
  return {
    add(values) {
      csv?.add(values);
      pacer.add(values);
    },
    close() {
      pacer.stop();
      osc?.close();
      return Promise.all([csv?.close(), midi?.close()]);
    },
  };
}
