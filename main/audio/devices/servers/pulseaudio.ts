// PulseAudio, or PipeWire where its own ALSA plug-in is not installed, through `pactl`.
import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Device } from '../../../../ipc/audio.js';
import { planChannels } from './channel-layout.js';
import {
  devicesOf,
  runTool,
  streamProperties,
  withoutMonitorSuffix,
  type ServerNode,
  type SoundServer,
} from './server.js';

const HOST_API = 'PulseAudio';
/** ALSA's plug-in takes any period, and drops out under about 20 ms. */
const PERIOD_SECONDS = 1024 / 48000;

export function findPulseAudio(): SoundServer | undefined {
  const { PULSE_SERVER, XDG_RUNTIME_DIR = '' } = process.env;
  // Without this, `pactl` could start a server.
  if (!PULSE_SERVER && !existsSync(join(XDG_RUNTIME_DIR, 'pulse', 'native'))) return undefined;
  return parsePulseAudio(
    runTool('pactl', 'info'),
    runTool('pactl', 'list', 'sinks') + runTool('pactl', 'list', 'sources'),
  );
}

/** The device at the end of a chain of filters, or undefined if `id` is no filter and no filter's monitor. */
function rootOf(id: string, masters: ReadonlyMap<string, string | undefined>): string | undefined {
  const masterOf = (id: string) => masters.get(id) ?? masters.get(withoutMonitorSuffix(id));
  let root: string | undefined;
  // The count bounds a loop of filters.
  for (let n = 0, next = masterOf(id); next && n < masters.size; n++, next = masterOf(next)) root = next;
  return root;
}

/** Parses `pactl`'s text. Its JSON output needs version 16, which loses every description that is not ASCII. */
export function parsePulseAudio(info: string, list: string): SoundServer {
  const field = (text: string, name: string) => new RegExp(`^\\t?${name}: (.*)`, 'm').exec(text)?.[1] ?? '';
  const server = field(info, 'Server Name').includes('PipeWire') ? 'pipewire-pulse' : 'pulseaudio';
  const entries = list.split(/^(?=(?:Sink|Source) #\d+$)/m).filter((text) => field(text, 'Name') !== '');
  const masters = new Map(
    entries.map((text) => [field(text, 'Name'), /^\t\tdevice\.master_device = "(.*)"$/m.exec(text)?.[1]]),
  );
  const nodes = entries.map((text): ServerNode => {
    const kind = text.startsWith('Sink') ? 'Sink' : 'Source';
    const id = field(text, 'Name');
    const [, channels, sampleRate] = /(\d+)ch (\d+)Hz/.exec(field(text, 'Sample Specification')) ?? [];
    return {
      id,
      description: field(text, 'Description') || id,
      side: kind === 'Sink' ? 'output' : 'input',
      ...planChannels(server, Number(channels ?? 2), field(text, 'Channel Map')),
      sampleRate: Number(sampleRate ?? 48000),
      isDefault: id === field(info, `Default ${kind}`),
      isMonitor: !['', 'n/a'].includes(field(text, 'Monitor of Sink')),
      masterId: rootOf(id, masters),
    };
  });
  return {
    pcm: 'smolder-pulse',
    aliases: ['pulse', 'default'],
    nodes,
    devices: devicesOf(HOST_API, nodes),
    periodSeconds: PERIOD_SECONDS,
    environmentFor: ({ input = '', output = '' }) => ({
      PULSE_PROP_OVERRIDE: streamProperties(nodes, { input, output }).join(' '),
      SMOLDER_CAPTURE: input,
      SMOLDER_PLAYBACK: output,
    }),
  };
}

/**
 * PulseAudio moves a stream to another device when its own is removed, and the plug-in cannot forbid that. So the server's
 * events are watched. `pactl` ignores a broken pipe, so a shell ends it when this process exits and closes its input.
 */
export function watchForRemoval(
  devices: readonly (Device | null)[],
  onRemoved: (device: Device) => void,
): void {
  const watched = devices.filter((device): device is Device => device?.hostApi === HOST_API);
  if (watched.length === 0) return;
  const events = spawn('sh', ['-c', 'pactl subscribe & read _; kill $!'], {
    env: { ...process.env, LC_ALL: 'C' },
    stdio: ['pipe', 'pipe', 'ignore'],
  });
  events.on('error', () => undefined);
  events.stdout.on('data', (text: Buffer) => {
    if (!/'remove' on (sink|source) #/.test(text.toString())) return;
    try {
      const remaining = findPulseAudio()?.devices;
      const gone = watched.find(({ id }) => !remaining?.some((device) => device.id === id));
      if (gone) onRemoved(gone);
    } catch {
      // The server itself has exited, which stops the stream.
    }
  });
}
