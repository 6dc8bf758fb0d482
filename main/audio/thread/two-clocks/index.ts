// An input and an output on different clocks are two streams. The output drives the engine, and the input is resampled.
import type { AudioSettings } from '../../../../ipc/audio.js';
import { MAX_SAMPLE_RATE, MIN_SAMPLE_RATE } from '../../../../dsp/core/audio.js';
import { clamp } from '../../../../dsp/core/math.js';
import { sharesClock } from '../../devices/clocks.js';
import type { Endpoint, Route } from '../../devices/route.js';
import type { HostApiFacts } from '../../portaudio/host-apis.js';
import type { PortAudio } from '../../portaudio/portaudio.js';
import type { DriverSetup, OpenStream } from '../drivers/driver.js';
import { BridgedInput } from './bridged-input.js';
import { planCaptureBuffer } from './capture-buffer.js';
import { Capture } from './capture.js';

export type DuplexRoute = Route & { input: Endpoint; output: Endpoint };

/** The input is read with blocking calls, which some host APIs lack. */
export const needsTwoStreams = (route: Route, facts: HostApiFacts): route is DuplexRoute =>
  Boolean(
    route.input && route.output && facts.blocking && !sharesClock(route.input.device, route.output.device),
  );

/** A route for each side. They have one rate if both devices take it, and else each has its own. */
export function splitRoute(
  route: DuplexRoute,
  { sampleRate: askedRate }: AudioSettings,
  portAudio: PortAudio,
  facts: HostApiFacts,
): Record<'capture' | 'playback', Route> {
  const ownRate = ({ device }: Endpoint) => clamp(device.defaultSampleRate, MIN_SAMPLE_RATE, MAX_SAMPLE_RATE);
  const atRate = (side: Route, end: Endpoint, sampleRate: number): Route => {
    try {
      // Elsewhere another rate would be converted by the system, and not as well.
      if (facts.otherRates === 'refused')
        return (portAudio.probeLatency({ ...side, sampleRate }), { ...side, sampleRate });
    } catch {
      // If the rate was not the cause, the real stream will say what is.
    }
    return { ...side, sampleRate: ownRate(end) };
  };
  const output = { ...route, input: null };
  const playback = askedRate
    ? output
    : atRate(output, route.output, Math.max(ownRate(route.input), ownRate(route.output)));
  return { playback, capture: atRate({ ...route, output: null }, route.input, playback.sampleRate) };
}

/** `openPlayback` opens the output alone. */
export function openTwoStreams(
  { portAudio, route: input, facts, periodFrames }: DriverSetup,
  output: Route,
  openPlayback: () => OpenStream,
): OpenStream {
  const { channels, keyChannels = [], openChannels } = input.input!;
  const { bufferFrames, burstFrames } = planCaptureBuffer(input, periodFrames, facts.blocking!);
  const capture = new Capture(portAudio, input, bufferFrames, facts);
  const playback = openPlayback();
  const bridged = new BridgedInput(
    capture.blocks,
    {
      input: { ...input, burstFrames },
      output,
      channels: openChannels,
      usedChannels: [...new Set([...channels, ...keyChannels])],
      spareBlocks: output.safetyBlocks - 2,
      jitterBlocks: facts.jitterBlocks,
    },
    portAudio,
  );
  return {
    latencyFrames: playback.latencyFrames + Math.round(bridged.bridge.delaySeconds * output.sampleRate),
    countsXruns: playback.countsXruns,
    async run(processor) {
      bridged.processor = processor;
      await capture.start();
      await playback.run(bridged);
      await capture.close();
    },
  };
}
