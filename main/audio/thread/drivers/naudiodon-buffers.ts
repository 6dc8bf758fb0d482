// Divides naudiodon's latency between the device's buffer and the addon's output queue.
//
// Blocks in the queue cover a late audio thread, but not a late PortAudio callback. Blocks in the device's buffer cover
// both, because the callback waits for the queue. So on ALSA, where a callback may take longer than a period, as many as
// possible go in the device's buffer. The round trip is the same either way.
import { framesInFlight, type DriverSetup } from './driver.js';

/** Where the callback must return within its period, it needs a block that is ready and one to spare. */
const SPARE_BLOCKS = 2;
const DEFAULT_ALSA_PERIODS = 4;

export interface BufferPlan {
  /** The size of device buffer to ask for, if it is not the device's default. */
  readonly requestedFrames?: number;
  /** The latency inside PortAudio and the device. */
  readonly deviceFrames: number;
  /** With none, the callback waits while the block that it has just captured is processed. */
  readonly queuedBlocks: number;
}

export function planBuffers(setup: DriverSetup): BufferPlan {
  const { portAudio, route, facts } = setup;
  // The addon does not report its stream's latency, so an identical stream is opened to read it.
  const probe = () => framesInFlight(portAudio.probeLatency(route), setup);
  const usual = { deviceFrames: probe(), queuedBlocks: SPARE_BLOCKS };
  if (!facts.isOneBuffer || !route.output) return usual;

  // With no input to wait for, the audio thread always runs one block ahead.
  const queuedBlocks = route.input ? 0 : 1;
  const requestedFrames = usual.deviceFrames + (SPARE_BLOCKS - queuedBlocks) * route.blockFrames;
  const deviceFrames = withDeviceBuffer(setup, requestedFrames, probe);
  // A device may round the request up, which would add latency, or have no room for it.
  const isGranted = deviceFrames <= requestedFrames && deviceFrames > requestedFrames - route.blockFrames;
  return isGranted ? { requestedFrames, deviceFrames, queuedBlocks } : usual;
}

/**
 * Makes the streams that `open` opens ask for a buffer of `frames`, in periods of one block. naudiodon has no option for
 * that: it always asks for the device's default low latency, so that default is changed for the length of the call.
 */
export function withDeviceBuffer<T>(
  { portAudio, route }: DriverSetup,
  frames: number | undefined,
  open: () => T,
): T {
  if (frames === undefined) return open();
  const { calls } = portAudio;
  const { sampleRate, blockFrames } = route;
  const defaults = (['input', 'output'] as const).flatMap((side) => {
    const index = route[side]?.index;
    return index === undefined
      ? []
      : { index, side, seconds: portAudio.suggestedLatency(index, side, 'Low') };
  });
  // PortAudio adds a period to the latency that it is asked for.
  for (const { index, side } of defaults)
    calls.setLowLatency(index, side, (frames - blockFrames) / sampleRate);
  calls.setAlsaPeriods?.(Math.ceil(frames / blockFrames));
  try {
    return open();
  } finally {
    for (const { index, side, seconds } of defaults) calls.setLowLatency(index, side, seconds);
    calls.setAlsaPeriods?.(DEFAULT_ALSA_PERIODS);
  }
}
