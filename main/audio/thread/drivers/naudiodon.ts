import type { Endpoint } from '../../devices/route.js';
import { loadAddon, type AddonOptions } from '../../portaudio/addon.js';
import { framesInFlight, type Driver, type DriverSetup, type OpenStream } from './driver.js';

/** With one block of silence queued the stream glitches, and with none it never starts. */
const PRIMED_BLOCKS = 2;

/** PortAudio's callback API, through naudiodon's queues. The addon allocates for every block. */
export const naudiodonDriver: Driver = (first) => {
  // The addon keeps its stream to itself, so one just like it is asked.
  const latency = first.portAudio.rehearse(first.route);
  // Where the sides start apart, anything from none to all of the input's buffer stays full, and cannot be seen.
  const { facts, route } = first;
  const backlog =
    facts.isOneBuffer && facts.blocking?.losesBalance
      ? Math.max(0, latency.input / 2 - route.blockFrames)
      : 0;
  return (setup) => open(setup, framesInFlight(latency, setup) + Math.round(backlog));
};

function open({ route, facts }: DriverSetup, deviceFrames: number): OpenStream {
  const { input, output, sampleRate, blockFrames } = route;
  const optionsFor = ({ index, openChannels }: Endpoint): AddonOptions => ({
    deviceId: index,
    channelCount: openChannels,
    sampleRate,
    sampleFormat: 1,
    framesPerBuffer: blockFrames,
    maxQueue: PRIMED_BLOCKS,
    closeOnError: true,
  });
  const stream = loadAddon().create({
    ...(input && { inOptions: optionsFor(input) }),
    ...(output && { outOptions: optionsFor(output) }),
  });

  return {
    latencyFrames: deviceFrames + PRIMED_BLOCKS * blockFrames,
    countsXruns: facts.callbackReportsXruns,
    async run(handler) {
      const captured = new Float32Array(blockFrames * (input?.openChannels ?? 0));
      const played = new Float32Array(blockFrames * (output?.openChannels ?? 0));
      const capturedBytes = Buffer.from(captured.buffer);
      const playedBytes = Buffer.from(played.buffer);
      for (let i = 0; output && i < PRIMED_BLOCKS; i++) await stream.write(playedBytes);
      stream.start();

      while (!handler.isStopping) {
        if (input) {
          // An xrun comes in place of its block. A block still goes out for it, so the latency holds.
          const { buf, err } = await stream.read(capturedBytes.length);
          if (buf) capturedBytes.set(buf);
          else captured.fill(0);
          if (err) handler.countXrun();
        }
        handler.process(captured, played);
        if (output && (await stream.write(playedBytes))) handler.countXrun();
      }
      await stream.quit('ABORT');
    },
  };
}
