import { METERED_CHANNELS } from '../../../ipc/frame.js';
import { isRemixed } from '../devices/remixing.js';
import type { Route } from '../devices/route.js';
import type { DriverSetup } from './drivers/driver.js';
import type { DeviceDriverName } from './drivers/choice.js';

/** The route with every channel of its input open, so that each has a meter. If that cannot be, it stays as it is. */
export function withAllInputs(
  { portAudio, route, facts }: Omit<DriverSetup, 'periodFrames'>,
  driver: DeviceDriverName,
): Route {
  const { input } = route;
  if (!input || isRemixed(input.device, 'input')) return route;
  if (driver === 'direct' && facts.blocking?.onlyChannels) return route;
  const openChannels = Math.min(input.device.inputChannels, METERED_CHANNELS);
  if (openChannels <= input.openChannels) return route;
  const wide = { ...route, input: { ...input, openChannels } };
  try {
    portAudio.probeLatency(wide);
    return wide;
  } catch {
    // Some interfaces have fewer channels at high rates.
    return route;
  }
}
