import type { DriverName } from '../../../../ipc/audio.js';
import type { Route } from '../../devices/route.js';
import type { HostApiFacts } from '../../portaudio/host-apis.js';
import { FaultError } from '../../shared/fault-error.js';

export type DeviceDriverName = Exclude<DriverName, 'silent'>;

/** Why blocking calls cannot carry a route, if they cannot. */
function whyNotDirect({ input, output }: Route, { blocking }: HostApiFacts): string | undefined {
  const ends = [input, output].filter((end) => end !== null);
  const { hostApi } = ends[0].device;
  if (!blocking) return `The direct driver does not work on ${hostApi}, which has no working blocking calls`;
  const { onlyChannels } = blocking;
  return onlyChannels && ends.some((end) => end.openChannels !== onlyChannels)
    ? `On ${hostApi} the direct driver works only with the first ${onlyChannels} channels of a device`
    : undefined;
}

/** The driver that is asked for, unless only `direct` can do the job. `addonTrouble` is why naudiodon will not load. */
export function chooseDriver(
  asked: DeviceDriverName,
  route: Route,
  facts: HostApiFacts,
  addonTrouble: () => string | undefined,
): { driver: DeviceDriverName; notice?: string } {
  const directError = whyNotDirect(route, facts);
  if (asked === 'direct' && !directError) return { driver: 'direct' };
  if (facts.duplexCallbackRepeats && route.input && route.output)
    return {
      driver: 'direct',
      notice:
        'The direct driver is used, since on PulseAudio the standard one can repeat parts of a live input.',
    };

  const trouble = addonTrouble();
  if (directError && trouble) {
    throw new FaultError({
      kind: 'unavailable',
      message: `${directError}, and the standard driver is not installed (${trouble}). To build it, install a C++ compiler and then install Smolder again.`,
    });
  }
  if (asked === 'direct') {
    throw new FaultError({
      kind: 'refused',
      message: `${directError}.`,
      remedy: { label: 'Use the standard driver', settings: { driver: 'naudiodon' } },
    });
  }
  if (trouble)
    return {
      driver: 'direct',
      notice: `The standard driver is not installed (${trouble}), so the direct one is used.`,
    };

  const other = [route.input, route.output].find(
    (end) => end && end.device.defaultSampleRate !== route.sampleRate,
  );
  if (facts.otherRates !== 'on-request' || !other) return { driver: 'naudiodon' };
  return {
    driver: 'direct',
    notice: `"${other.device.name}" runs at ${other.device.defaultSampleRate} Hz. The direct driver is used, since only it can convert that to ${route.sampleRate} Hz.`,
  };
}
