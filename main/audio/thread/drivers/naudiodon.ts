import type { Endpoint } from '../../devices/route.js';
import { loadAddon, type AddonOptions } from '../../portaudio/addon.js';
import { bufferSweeper } from './buffer-sweeper.js';
import type { Driver, DriverSetup, OpenStream } from './driver.js';
import { planBuffers, withDeviceBuffer, type BufferPlan } from './naudiodon-buffers.js';

/** PortAudio's callback API, through naudiodon's queues. The addon allocates for every block. */
export const naudiodonDriver: Driver = (setup) => {
  const buffers = planBuffers(setup);
  return (finalSetup) => open(finalSetup, buffers);
};

function open(setup: DriverSetup, buffers: BufferPlan): OpenStream {
  const { route, facts } = setup;
  const { deviceFrames, queuedBlocks } = buffers;
  const { input, output, sampleRate, blockFrames } = route;
  const optionsFor = ({ index, openChannels }: Endpoint): AddonOptions => ({
    deviceId: index,
    channelCount: openChannels,
    sampleRate,
    sampleFormat: 1,
    framesPerBuffer: blockFrames,
    // A queue with no room would block for ever.
    maxQueue: Math.max(1, queuedBlocks),
    closeOnError: true,
  });
  const stream = withDeviceBuffer(setup, buffers.requestedFrames, () =>
    loadAddon().create({
      ...(input && { inOptions: optionsFor(input) }),
      ...(output && { outOptions: optionsFor(output) }),
    }),
  );

  return {
    latencyFrames: deviceFrames + queuedBlocks * blockFrames,
    countsXruns: facts.callbackReportsXruns,
    async run(handler) {
      const captured = new Float32Array(blockFrames * (input?.openChannels ?? 0));
      const played = new Float32Array(blockFrames * (output?.openChannels ?? 0));
      const capturedBytes = Buffer.from(captured.buffer);
      const playedBytes = Buffer.from(played.buffer);
      const countBuffer = bufferSweeper();
      for (let i = 0; output && i < queuedBlocks; i++) await stream.write(playedBytes);
      stream.start();

      while (!handler.isStopping) {
        if (input) {
          // After an xrun the addon returns an error and discards the block. Silence replaces it, so the latency holds.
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
