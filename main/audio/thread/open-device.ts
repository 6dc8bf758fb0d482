// From settings to an open stream: the route, the driver that can carry it, and a block that the device can keep up with.
import type { AudioSettings } from '../../../ipc/audio.js';
import { Catalog } from '../devices/catalog.js';
import { explainRefusal } from '../devices/refusal.js';
import { planRoute, type Route } from '../devices/route.js';
import { addonTrouble } from '../portaudio/addon.js';
import { unloadAlsaPlugIns } from '../portaudio/alsa-plug-ins.js';
import type { HostApiFacts } from '../portaudio/host-apis.js';
import { FaultError } from '../shared/fault-error.js';
import { withAllInputs } from './all-inputs.js';
import { chooseDriver, type DeviceDriverName } from './drivers/choice.js';
import { directDriver } from './drivers/direct.js';
import type { Driver, DriverSetup, OpenStream } from './drivers/driver.js';
import { naudiodonDriver } from './drivers/naudiodon.js';
import { fitToPeriod, learnPeriod } from './period.js';
import { countingSkips } from './skip-counter.js';
import { needsTwoStreams, openTwoStreams, splitRoute } from './two-clocks/index.js';

const DRIVERS: Record<DeviceDriverName, Driver> = { naudiodon: naudiodonDriver, direct: directDriver };

export interface PreparedStream {
  driver: AudioSettings['driver'];
  route: Route;
  facts?: HostApiFacts;
  /** Where this differs from what was asked for, and why. */
  notices: string[];
  /** Set where the input is a stream of its own, on another clock. */
  captureRate?: number;
  open(): OpenStream;
}

/** The usual PortAudio, unless the devices are JACK's. If neither has them it throws, and has let go of both. */
function catalogFor(settings: AudioSettings, wantsInput: boolean): Catalog {
  const complaintOf = ({ devices }: Catalog): unknown => {
    try {
      return void planRoute(settings, devices, wantsInput);
    } catch (error) {
      return error;
    }
  };
  let held: Catalog | undefined = new Catalog();
  let complaint = complaintOf(held);
  if (complaint instanceof FaultError && complaint.fault.kind !== 'refused') {
    held = held.releaseForJack();
    if (held?.devices.length) complaint = complaintOf(held);
  }
  if (held && !complaint) return held;
  held?.portAudio.release();
  throw complaint;
}

/** Where `isDeviceThere` found it. Listing the devices again would be a third of the time that opening takes. */
let found: Catalog | undefined;

export function isDeviceThere(settings: AudioSettings, wantsInput: boolean): boolean {
  try {
    if (settings.driver !== 'silent') found = catalogFor(settings, wantsInput);
    return true;
  } catch {
    return false;
  }
}

export function prepareDevice(
  settings: AudioSettings,
  asked: DeviceDriverName,
  wantsInput: boolean,
): PreparedStream {
  let catalog = found ?? catalogFor(settings, wantsInput);
  unloadAlsaPlugIns();
  const plan = () => catalog.prepareRoute(planRoute(settings, catalog.devices, wantsInput));
  const { route: planned, facts, listedPeriodSeconds } = plan();
  const explained = <T>(action: () => T): T => {
    try {
      return action();
    } catch (error) {
      throw new FaultError(explainRefusal(error, planned, catalog.portAudio.hostError));
    }
  };

  const fitted = (wanted: Route, driver: DeviceDriverName): DriverSetup & { notice?: string } => {
    const { portAudio } = catalog;
    const period = explained(() => learnPeriod(portAudio, wanted, facts, listedPeriodSeconds));
    const { route, notice } = fitToPeriod(wanted, facts, period);
    const periodFrames = period || route.blockFrames;
    return {
      portAudio,
      facts,
      route: withAllInputs({ portAudio, route, facts }, driver),
      periodFrames,
      notice,
    };
  };

  const sides = needsTwoStreams(planned, facts) && splitRoute(planned, settings, catalog.portAudio, facts);
  const driven = sides ? sides.playback : planned;
  const choice = chooseDriver(asked, driven, facts, addonTrouble);
  const capture = sides ? fitted(sides.capture, 'direct') : undefined;
  let setup = fitted(driven, choice.driver);
  const { route, notice } = setup;
  const open = explained(() => DRIVERS[choice.driver](setup));
  if (facts.numbersPorts) {
    // A patchbay's saved connections go by the ports' names, so the real stream must get the first numbers.
    catalog.portAudio.release();
    catalog = new Catalog(catalog.purpose);
    const { input, output } = plan().route;
    setup = {
      ...setup,
      portAudio: catalog.portAudio,
      route: { ...route, output, input: input && { ...input, openChannels: route.input!.openChannels } },
    };
  }
  return {
    driver: choice.driver,
    route: capture ? { ...route, input: capture.route.input } : setup.route,
    facts,
    notices: [choice.notice, notice].filter((each) => each !== undefined),
    captureRate: capture?.route.sampleRate,
    open() {
      const stream = explained(() =>
        capture ? openTwoStreams(capture, route, () => open(setup)) : countingSkips(open(setup), setup),
      );
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, facts.linkingMs ?? 0);
      return stream;
    },
  };
}
