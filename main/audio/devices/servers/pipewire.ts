// PipeWire, through `pw-dump`, which comes with it.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { planChannels } from './channel-layout.js';
import {
  devicesOf,
  MONITOR_SUFFIX,
  runTool,
  streamProperties,
  type ServerNode,
  type SoundServer,
} from './server.js';

type Properties = Record<string, string | number | boolean | undefined>;

interface DumpedObject {
  id: number;
  type?: string;
  props?: Properties;
  metadata?: { key: string; value: unknown }[];
  info?: {
    props?: Properties;
    state?: string;
    params?: Record<string, { rate?: unknown; channels?: unknown; position?: string[] }[]>;
  };
}

const USER_PROPERTIES = process.env.PIPEWIRE_PROPS?.replace(/^\s*\{|\}\s*$/g, '') ?? '';

export function findPipeWire(): SoundServer | undefined {
  const { PIPEWIRE_REMOTE, PIPEWIRE_RUNTIME_DIR, XDG_RUNTIME_DIR = '' } = process.env;
  const isRunning =
    PIPEWIRE_REMOTE ?? existsSync(join(PIPEWIRE_RUNTIME_DIR ?? XDG_RUNTIME_DIR, 'pipewire-0'));
  return isRunning ? parsePipeWire(runTool('pw-dump')) : undefined;
}

/** If the graph changes during a dump, `pw-dump` prints the changes as further arrays, before or after the full one. */
function objectsOf(dump: string): DumpedObject[] {
  const objects = new Map<number, DumpedObject>();
  for (const array of dump.split(/(?<=^\])/m).filter((text) => text.trim() !== ''))
    for (const object of JSON.parse(array) as DumpedObject[]) {
      // A removed object has no type. Changed metadata lists only the keys that changed.
      const metadata = [...(object.metadata ?? []), ...(objects.get(object.id)?.metadata ?? [])];
      if (object.type) objects.set(object.id, { ...object, metadata });
      else objects.delete(object.id);
    }
  return [...objects.values()];
}

export function parsePipeWire(dump: string): SoundServer {
  const objects = objectsOf(dump);
  const metadata = (name: string, key: string) =>
    objects
      .find(({ props }) => props?.['metadata.name'] === name)
      ?.metadata?.find((entry) => entry.key === key)?.value;
  const clock = (key: string) => Number(metadata('settings', `clock.${key}`)) || undefined;
  const defaultOf = (kind: string) =>
    (metadata('default', `default.audio.${kind}`) as { name?: string } | undefined)?.name;
  const cards = objects.flatMap(({ info }) =>
    /^Audio\/(Sink|Source|Duplex)/.test(String(info?.props?.['media.class'])) ? [info!] : [],
  );

  // A graph that allows several rates keeps the one that it is running at.
  const allowedRates = String(metadata('settings', 'clock.allowed-rates')).match(/\d+/g)?.map(Number);
  const runningRate = cards
    .filter(({ state }) => state === 'running')
    .map(({ params }) => Number(params?.Format?.[0]?.rate))
    .find((rate) => allowedRates?.includes(rate));
  const sampleRate = clock('force-rate') ?? runningRate ?? clock('rate') ?? 48000;

  const nodes = cards.flatMap(({ props = {}, params }): ServerNode[] => {
    const id = String(props['node.name']);
    const kind = String(props['media.class']);
    const format = params?.EnumFormat?.[0];
    const channels = Number(props['audio.channels']) || Number(format?.channels) || 2;
    const node = {
      id,
      description: String(props['node.description'] ?? props['node.nick'] ?? id),
      ...planChannels('pipewire', channels, String(props['audio.position'] ?? format?.position ?? '')),
      sampleRate,
      isMonitor: false,
    };
    const input = { ...node, side: 'input', isDefault: id === defaultOf('source') } as const;
    const output = { ...node, side: 'output', isDefault: id === defaultOf('sink') } as const;
    if (kind.endsWith('/Internal')) return [];
    if (kind.startsWith('Audio/Source')) return [input];
    if (kind.startsWith('Audio/Duplex')) return [input, output];
    return [
      output,
      { ...input, id: id + MONITOR_SUFFIX, description: `Monitor of ${node.description}`, isMonitor: true },
    ];
  });

  return {
    pcm: 'smolder-pipewire',
    aliases: ['pipewire', 'default'],
    nodes,
    devices: devicesOf('PipeWire', nodes),
    periodSeconds:
      (clock('force-quantum') ?? 0) / sampleRate ||
      (clock('min-quantum') ?? 0) / (clock('rate') ?? sampleRate),
    environmentFor({ input, output }) {
      const isMonitor = nodes.some((node) => node.id === input && node.isMonitor);
      const properties = [
        ...streamProperties(nodes, { input, output }),
        // PipeWire runs a group from one clock, and resamples any other card in it. The PulseAudio route has no group,
        // since there PipeWire 0.3.65 leaves about one grouped input in 40 silent. It uses our own resampler.
        `node.group=smolder-${process.pid}`,
        // A monitor is not a node of its own, but the other side of a sink.
        ...(isMonitor ? ['stream.capture.sink=true'] : []),
      ];
      return {
        PIPEWIRE_PROPS: `{ ${properties.join(' ')} ${USER_PROPERTIES} }`,
        SMOLDER_CAPTURE: (isMonitor ? input?.slice(0, -MONITOR_SUFFIX.length) : input) ?? '',
        SMOLDER_PLAYBACK: output ?? '',
      };
    },
  };
}
