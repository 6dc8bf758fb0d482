import type { Device } from '../../../ipc/audio.js';
import { factsOf, type HostApiFacts } from '../portaudio/host-apis.js';
import { PortAudio } from '../portaudio/portaudio.js';
import { arrangeDevices } from './arrange.js';
import type { Endpoint, Route } from './route.js';

/** Every device that can be opened, with the PortAudio that opens them. It lives in the audio host. */
export class Catalog {
  readonly portAudio = new PortAudio();
  readonly devices: Device[];
  private readonly indices = new Map<Device, number>();

  constructor() {
    const arranged = arrangeDevices(this.portAudio.listDevices());
    for (const { device, place } of arranged) this.indices.set(device, place);
    this.devices = arranged.map(({ device }) => device);
  }

  /** Gives a route PortAudio's indices, and says what is known of the way to its devices. */
  aim(planned: Route): { route: Route; facts: HostApiFacts; listedPeriodSeconds: number } {
    const aimed = (end: Endpoint | null) => end && { ...end, index: this.indices.get(end.device)! };
    const route = { ...planned, input: aimed(planned.input), output: aimed(planned.output) };
    const { device, index } = (route.output ?? route.input)!;
    return {
      route,
      facts: factsOf(device.hostApi),
      listedPeriodSeconds: this.portAudio.suggestedLatency(index, route.output ? 'output' : 'input', 'High'),
    };
  }
}
