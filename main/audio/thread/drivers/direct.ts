import { messageOf } from '../../../errors.js';
import { FaultError } from '../../shared/protocol.js';
import type { Endpoint } from '../../devices/route.js';
import type { Driver } from './driver.js';
import { loadKoffi, loadPortAudio } from '../../portaudio/library.js';

const FLOAT_32 = 1;
const NO_CLIP_NO_DITHER = 3;
const INPUT_OVERFLOWED = -9981;
const OUTPUT_UNDERFLOWED = -9980;

type Call = (...args: unknown[]) => number;

function bindPortAudio(): Record<'open' | 'start' | 'abort' | 'close' | 'read' | 'write', Call> & {
  check: (code: number) => number;
} {
  try {
    const library = loadPortAudio();
    loadKoffi().struct('PaStreamParameters', {
      device: 'int',
      channelCount: 'int',
      sampleFormat: 'unsigned long',
      suggestedLatency: 'double',
      hostApiInfo: 'void *',
    });
    const errorText = library.func('const char *Pa_GetErrorText(int)');
    return {
      open: library.func(
        'int Pa_OpenStream(_Out_ void **, PaStreamParameters *, PaStreamParameters *, double, unsigned long, unsigned long, void *, void *)',
      ),
      start: library.func('int Pa_StartStream(void *)'),
      abort: library.func('int Pa_AbortStream(void *)'),
      close: library.func('int Pa_CloseStream(void *)'),
      read: library.func('int Pa_ReadStream(void *, void *, unsigned long)'),
      write: library.func('int Pa_WriteStream(void *, void *, unsigned long)'),
      check(code) {
        if (code < 0) throw new Error(String(errorText(code)));
        return code;
      },
    };
  } catch (error) {
    const remedy = { label: 'Use the standard driver', settings: { driver: 'naudiodon' } } as const;
    throw new FaultError({
      kind: 'unavailable',
      message: `The low-latency driver could not be loaded: ${messageOf(error).split('\n')[0]}`,
      remedy,
    });
  }
}

/** PortAudio's blocking API, called straight from the audio thread. Its loop allocates nothing. */
export const directDriver: Driver = ({ input, output, sampleRate, blockFrames, safetyBlocks }) => {
  const { open, start, abort, close, read, write, check } = bindPortAudio();
  // PortAudio adds a block to the latency that it is asked for.
  const suggestedLatency = ((safetyBlocks - 1) * blockFrames) / sampleRate;
  const parametersOf = (end: Endpoint | null) =>
    end && {
      device: end.index,
      channelCount: end.openChannels,
      sampleFormat: FLOAT_32,
      suggestedLatency,
      hostApiInfo: null,
    };
  const opened: unknown[] = [null];
  check(
    open(
      opened,
      parametersOf(input),
      parametersOf(output),
      sampleRate,
      blockFrames,
      NO_CLIP_NO_DITHER,
      null,
      null,
    ),
  );
  const [stream] = opened;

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
        for (let i = 0; output && i < safetyBlocks; i++) write(stream, played, blockFrames);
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
        check(abort(stream));
        begin();
      }
      close(stream);
    },
  };
};
