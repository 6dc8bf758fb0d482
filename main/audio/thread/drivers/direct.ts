import { factsOf } from '../../portaudio/host-apis.js';
import type { Driver } from './driver.js';

const INPUT_OVERFLOWED = -9981;
const OUTPUT_UNDERFLOWED = -9980;

/** PortAudio's blocking API, called straight from the audio thread. Its loop allocates nothing. */
export const directDriver: Driver = (route, portAudio) => {
  const { input, output, blockFrames, safetyBlocks } = route;
  const { start, abort, close, read, write } = portAudio.calls;
  const check = (code: number) => portAudio.check(code);
  const { needsPriming, restartsAfterXrun } = factsOf((input ?? output)!.device.hostApi).blocking!;
  // PortAudio adds a block to the latency that it is asked for.
  const stream = portAudio.openBlocking(route, (safetyBlocks - 1) * blockFrames);

  return {
    latencyFrames: safetyBlocks * blockFrames,
    run(handler) {
      const captured = new Float32Array(blockFrames * (input?.openChannels ?? 0));
      const played = new Float32Array(blockFrames * (output?.openChannels ?? 0));
      let isFirstRead = true;
      const begin = () => {
        isFirstRead = true;
        check(start(stream));
        played.fill(0);
        for (let i = 0; output && needsPriming && i < safetyBlocks; i++) write(stream, played, blockFrames);
      };

      begin();
      while (!handler.isStopping) {
        let code = input ? read(stream, captured, blockFrames) : 0;
        // PortAudio keeps the input's half of an xrun until the next read, even across a restart. That block is whole.
        if (isFirstRead && code === INPUT_OVERFLOWED) code = 0;
        isFirstRead = false;
        if (code === 0) {
          handler.process(captured, played);
          if (output) code = write(stream, played, blockFrames);
        }
        if (code !== INPUT_OVERFLOWED && code !== OUTPUT_UNDERFLOWED) {
          check(code);
          continue;
        }
        // After an xrun the buffers hold who knows how much. Starting over puts the latency back where it was.
        handler.countXrun();
        if (!restartsAfterXrun) continue;
        check(abort(stream));
        begin();
      }
      close(stream);
    },
  };
};
