import type { Device } from '../../../ipc/audio.js';
import type { Side } from '../../../ipc/devices.js';
import { factsOf, type HostApiFacts } from '../portaudio/host-apis.js';
import type { Purpose } from '../portaudio/library.js';
import { PortAudio, type FoundDevice } from '../portaudio/portaudio.js';
import { arrangeDevices } from './arrange.js';
import type { Endpoint, Route } from './route.js';
import { soundServers } from './servers/index.js';
import type { SoundServer } from './servers/server.js';

/** Every device that can be opened, with the PortAudio that opens them. It runs in the audio host. */
export class Catalog {
  readonly portAudio: PortAudio;
  readonly devices: Device[];
  private readonly server: SoundServer | undefined;
  private readonly indices = new Map<Device, number>();

  constructor(readonly purpose: Purpose = 'usual') {
    // A server must be found before PortAudio lists ALSA's devices, and can be used only if its plug-in is among them.
    const servers = soundServers();
    let server = servers.next().value;
    Object.assign(process.env, server?.environmentFor({}));
    this.portAudio = new PortAudio(purpose);
    const listed = this.portAudio.listDevices();
    const pcmIndex = () => listed.findIndex(({ name }) => name === server?.pcm);
    while (server && pcmIndex() < 0) server = servers.next().value;
    this.server = server;

    // ALSA's aliases for the server report 44.1 kHz, whatever its real rate.
    const sampleRate = server?.devices.find((device) => device.isDefaultOutput)?.defaultSampleRate;
    const found = [
      ...listed.map((device) =>
        sampleRate && this.isAlias(device) ? { ...device, defaultSampleRate: sampleRate } : device,
      ),
      ...(server?.devices ?? []),
    ];
    for (const { device, index } of arrangeDevices(found))
      if (device.id || !device.name.startsWith('smolder-p'))
        this.indices.set(device, device.id ? pcmIndex() : index);
    this.devices = [...this.indices.keys()];
  }

  /** Releases PortAudio. If this build lacks JACK, it returns a catalog from the system's PortAudio. */
  releaseForJack(): Catalog | undefined {
    const { portAudio } = this;
    portAudio.release();
    if (process.platform !== 'linux' || process.env.SMOLDER_PORTAUDIO || portAudio.calls.setJackClientName)
      return undefined;
    try {
      return new Catalog('jack');
    } catch {
      return undefined;
    }
  }

  /** Points the sound server at a route's devices. It returns the route to open, with its host API's facts and period. */
  prepareRoute(planned: Route): { route: Route; facts: HostApiFacts; listedPeriodSeconds: number } {
    const { server } = this;
    const route = {
      ...planned,
      input: this.locate(planned.input, 'input'),
      output: this.locate(planned.output, 'output'),
    };
    const ends = [route.output, route.input].filter((end) => end !== null);
    Object.assign(
      process.env,
      server?.environmentFor({ input: route.input?.device.id, output: route.output?.device.id }),
    );
    if (server && ends.every(({ device }) => device.id || this.isAlias(device)))
      return { route, facts: factsOf(server.devices[0].hostApi), listedPeriodSeconds: server.periodSeconds };
    return {
      route,
      facts: factsOf(ends[0].device.hostApi),
      listedPeriodSeconds: this.portAudio.suggestedLatency(
        ends[0].index,
        route.output ? 'output' : 'input',
        'High',
      ),
    };
  }

  /** Adds PortAudio's index for the device, and the channel count that a sound server needs. */
  private locate(end: Endpoint | null, side: Side): Endpoint | null {
    if (!end) return null;
    const node = this.server?.nodes.find((node) => node.id === end.device.id && node.side === side);
    return {
      ...end,
      index: this.indices.get(end.device)!,
      openChannels: node?.streamChannels ?? end.openChannels,
    };
  }

  /** Whether an ALSA device leads to the server. `default` may not, but a server's plug-in accepts any channel count. */
  private isAlias({ name, hostApi, outputChannels }: FoundDevice): boolean {
    return hostApi === 'ALSA' && outputChannels >= 32 && this.server?.aliases.includes(name) === true;
  }
}

/** The devices of both PortAudio builds. Both are released, since a killed client can stall a JACK server. */
export function scanDevices(): Device[] {
  const usual = new Catalog();
  const forJack = usual.releaseForJack();
  forJack?.portAudio.release();
  const others =
    forJack?.devices.filter(({ hostApi }) => !usual.devices.some((device) => device.hostApi === hostApi)) ??
    [];
  return [
    ...usual.devices,
    ...others.map((device) => (usual.devices.length > 0 ? { ...device, isOnDefaultApi: false } : device)),
  ];
}
