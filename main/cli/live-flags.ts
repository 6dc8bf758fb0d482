import { InvalidArgumentError, Option, type Command } from 'commander';
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../dsp/core/audio.js';
import {
  AudioSettings,
  DEFAULT_AUDIO_SETTINGS,
  MAX_BLOCK_FRAMES,
  MAX_DEVICE_CHANNEL,
  MIN_BLOCK_FRAMES,
  SAFETY_BLOCKS,
  type Stream,
} from '../../ipc/audio.js';
import { numberFrom } from './flags.js';
import { warnUnused } from './unused-flags.js';

/** Flags are named after the settings, except `--block`. */
export type DeviceFlags = Partial<AudioSettings> & { block: number };

function channelList(text: string): number[] {
  const channels = text.split(',').map(numberFrom(1, MAX_DEVICE_CHANNEL));
  if (channels.length > 2) throw new InvalidArgumentError('Give one channel or two, such as 2 or 3,4.');
  return channels;
}

export function addDeviceFlags(command: Command): Command {
  const defaults = DEFAULT_AUDIO_SETTINGS;
  return command
    .option('--input-device <name>', "a name from `smolder devices`; otherwise the system's default device")
    .option('--output-device <name>', "a name from `smolder devices`; otherwise the system's default device")
    .option(
      '--host-api <name>',
      'such as JACK, ALSA, WASAPI or MME; by default the preferred one that offers the devices',
    )
    .option(
      '--input-channels <list>',
      'one or two input channels, such as 2 or 3,4; a single one feeds left and right',
      channelList,
    )
    .option(
      '--sidechain-channels <list>',
      'one or two other inputs of the same device, for the detector to follow',
      channelList,
    )
    .option(
      '--output-channels <list>',
      'one or two output channels; a single one gets the mean of left and right',
      channelList,
    )
    .option(
      '--sample-rate <hz>',
      "the sample rate; by default the device's own",
      numberFrom(MIN_SAMPLE_RATE, MAX_SAMPLE_RATE),
    )
    .option(
      '--block <frames>',
      'the block size; smaller blocks give less latency and more risk of dropouts',
      numberFrom(MIN_BLOCK_FRAMES, MAX_BLOCK_FRAMES),
      defaults.blockFrames,
    )
    .option(
      '--safety-blocks <n>',
      'the safety buffer, in blocks, for the direct driver or two sound cards',
      numberFrom(SAFETY_BLOCKS[0], SAFETY_BLOCKS.at(-1)),
      defaults.safetyBlocks,
    )
    .addOption(
      new Option('--driver <name>', 'direct has the lowest latency, and silent uses no device')
        .choices(AudioSettings.entries.driver.options)
        .default(defaults.driver),
    );
}

/** Whether there are two clocks is known only once the stream is open. */
export function warnOfUnusedDeviceFlags(command: Command, { driver, hasTwoClocks }: Stream): void {
  const isGiven = (id: keyof DeviceFlags) => command.getOptionValueSource(id) === 'cli';
  if (isGiven('safetyBlocks') && driver !== 'direct' && !hasTwoClocks)
    warnUnused('safetyBlocks', '--driver direct, or two sound cards');
  for (const id of ['inputDevice', 'outputDevice', 'hostApi'] as const)
    if (isGiven(id) && driver === 'silent') warnUnused(id, '--driver naudiodon or direct');
}

export function audioSettingsFrom(flags: DeviceFlags): AudioSettings {
  const given = Object.entries(flags).filter(([key]) => key in DEFAULT_AUDIO_SETTINGS);
  return { ...DEFAULT_AUDIO_SETTINGS, ...Object.fromEntries(given), blockFrames: flags.block };
}
