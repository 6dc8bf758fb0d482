// A device moves audio in periods of its own, and a block that is shorter than one cannot keep it fed.
import { MAX_BLOCK_FRAMES, MIN_BLOCK_FRAMES } from '../../../ipc/audio.js';
import type { Route } from '../devices/route.js';
import type { HostApiFacts } from '../portaudio/host-apis.js';
import type { PortAudio } from '../portaudio/portaudio.js';

/** Tells PortAudio to pass on the host's own blocks, and so add no latency of its own. */
const HOST_BLOCKS = 0;

/** In frames. It is 0 where it is not known, or is known to be no longer than the block. */
export function learnPeriod(
  portAudio: PortAudio,
  route: Route,
  facts: HostApiFacts,
  listedSeconds: number,
): number {
  const { sampleRate, blockFrames } = route;
  const sides = (['input', 'output'] as const).filter((side) => route[side]);
  const largest = (framesOf: (side: (typeof sides)[number]) => number) =>
    Math.round(Math.max(...sides.map(framesOf)));
  const lowLatency = (side: (typeof sides)[number]) =>
    portAudio.suggestedLatency(route[side]!.index, side, 'Low') * sampleRate;

  if (facts.period === 'list') return Math.round(listedSeconds * sampleRate);
  if (facts.period === 'port-latency') {
    const latency = portAudio.probeLatency({ ...route, blockFrames: HOST_BLOCKS });
    return largest((side) => lowLatency(side) - latency[side]);
  }
  if (facts.period !== 'smallest-stream' || blockFrames >= largest(lowLatency)) return 0;
  const latency = portAudio.probeLatency({ ...route, blockFrames: MIN_BLOCK_FRAMES }, 0);
  return largest((side) => latency[side]);
}

/** The route, with its block raised if the period needs that. */
export function fitToPeriod(
  route: Route,
  facts: HostApiFacts,
  periodFrames: number,
): { route: Route; notice?: string } {
  const blockFrames = Math.min(MAX_BLOCK_FRAMES, Math.ceil(periodFrames * (facts.leastBlockShare ?? 1)));
  if (route.blockFrames >= blockFrames) return { route };
  return {
    route: { ...route, blockFrames },
    notice: `Blocks of ${route.blockFrames} frames are too short for the device's own period of ${periodFrames}, so they were raised to ${blockFrames}.`,
  };
}
