import type { Endpoint } from '../../devices/route.js';
import { loadAddon, type AddonOptions } from '../../portaudio/addon.js';
import { bufferSweeper } from './buffer-sweeper.js';
import { framesInFlight, type Driver, type DriverSetup, type OpenStream } from './driver.js';

/** With one block of silence queued the stream glitches, and with none it never starts. */
const PRIMED_BLOCKS = 2;

/** PortAudio's callback API, through naudiodon's queues. The addon allocates for every block. */
export const naudiodonDriver: Driver = ({ portAudio, route }) => {
  // The addon keeps its stream to itself, so one just like it is asked.
  const latency = portAudio.rehearse(route);
  return (setup) => open(setup, framesInFlight(latency, setup));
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
      const countBuffer = bufferSweeper();
      for (let i = 0; output && i < PRIMED_BLOCKS; i++) await stream.write(playedBytes);
      stream.start();

      while (!handler.isStopping) {
        if (input) {
          // An xrun comes in place of its block. A block still goes out for it, so the latency holds.
          const { buf, err } = await stream.read(capturedBytes.length);
          if (buf) capturedBytes.set(buf);
          else captured.fill(0);
          if (err) handler.countXrun();
          countBuffer();
        }
        handler.process(captured, played);
        if (output && (await stream.write(playedBytes))) handler.countXrun();
      }
      await stream.quit('ABORT');
    },
  };
}
