import { execFileSync } from 'node:child_process';
import type { Side } from '../../../../ipc/devices.js';
import type { FoundDevice } from '../../portaudio/portaudio.js';
import type { ChannelPlan } from './channel-layout.js';

const TIMEOUT_MS = 3000;

/** A Linux sound server. PortAudio knows none of its devices, and reaches them all through one ALSA plug-in. */
export interface SoundServer {
  /** That plug-in's device in `assets/alsa.conf`. */
  readonly pcm: string;
  /** ALSA's standard names for it. */
  readonly aliases: readonly string[];
  readonly nodes: readonly ServerNode[];
  readonly devices: FoundDevice[];
  /** The shortest period that it supports. */
  readonly periodSeconds: number;
  /** The environment variables that name the next stream and choose its devices. A side with no id uses the default. */
  environmentFor(ids: Partial<Record<Side, string>>): Record<string, string>;
}

export const MONITOR_SUFFIX = '.monitor';

export const withoutMonitorSuffix = (id: string): string =>
  id.endsWith(MONITOR_SUFFIX) ? id.slice(0, -MONITOR_SUFFIX.length) : id;

export interface ServerNode extends ChannelPlan {
  id: string;
  description: string;
  side: Side;
  sampleRate: number;
  isDefault: boolean;
  isMonitor: boolean;
  masterId?: string;
}

/** Sorted by id, so that devices of the same name keep their numbers, and with the monitors last. */
export const devicesOf = (hostApi: string, nodes: ServerNode[]): FoundDevice[] =>
  nodes
    .sort((a, b) => Number(a.isMonitor) - Number(b.isMonitor) || (a.id < b.id ? -1 : 1))
    .map(({ id, description, side, channels, isRemixed, sampleRate, isDefault, isMonitor, masterId }) => ({
      name: description.replace(/\p{Cc}+/gu, ' '),
      id,
      hostApi,
      inputChannels: side === 'input' ? channels : 0,
      outputChannels: side === 'output' ? channels : 0,
      defaultSampleRate: sampleRate,
      isDefaultInput: isDefault && side === 'input',
      isDefaultOutput: isDefault && side === 'output',
      isMonitor,
      ...(masterId && { masterId }),
      ...(isRemixed && { isRemixed }),
    }));

/** What one of the server's tools prints, untranslated. It throws if the tool or the server is not there. */
export const runTool = (tool: string, ...args: string[]): string =>
  execFileSync(tool, args, {
    env: { ...process.env, LC_ALL: 'C' },
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'ignore'],
    timeout: TIMEOUT_MS,
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 26,
  });

/** The properties of the streams to these devices. Both streams get the same ones, through the environment. */
export function streamProperties(nodes: readonly ServerNode[], ids: Partial<Record<Side, string>>): string[] {
  const chosen = nodes.filter(({ id, side }) => id === ids[side]);
  return [
    ...['application.name', 'node.name', 'node.description', 'media.name'].map((key) => `${key}=Smolder`),
    // A stream is not moved to another device when its own is unplugged.
    ...(chosen.length > 0 ? ['node.dont-reconnect=true', 'node.dont-fallback=true'] : []),
    ...(chosen.some((node) => node.needsDirectLinks) ? ['stream.dont-remix=true'] : []),
  ];
}
