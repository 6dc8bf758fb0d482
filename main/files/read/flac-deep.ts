// FLAC of more than 24 bits, which the pinned libFLAC is too old to read.
import { createHash } from 'node:crypto';
import type { InputFile } from '../input-file.js';
import { BadBits } from './bit-reader.js';
import type { Codec } from './codec-reader.js';
import { readFrame, type FlacFrame } from './flac-frame.js';
import type { AudioInfo } from './reader.js';
import { skipTrailingTags } from '../containers/tags.js';

interface StreamInfo {
  info: AudioInfo & { integerBits: number };
  frames: number | undefined;
  md5: Buffer;
}

export const MAX_GAP_FRAMES = 1 << 20;
/** 65,535 samples of 33 bits, stored plainly, with room for headers. */
const MAX_BYTES_PER_CHANNEL = 280_000;

/** The MD5 is of whole little-endian bytes, interleaved. */
function interleaved(samples: Float64Array[]): Buffer {
  const bytes = Buffer.alloc(4 * samples.length * samples[0].length);
  samples.forEach((channel, c) =>
    channel.forEach((sample, i) => bytes.writeInt32LE(sample | 0, 4 * (i * samples.length + c))),
  );
  return bytes;
}

export function openDeepFlac(file: InputFile, start: number, { info, frames, md5 }: StreamInfo): Codec {
  const { channels, sampleRate, integerBits } = info;
  const end = skipTrailingTags(file);
  const mostFrameBytes = channels * MAX_BYTES_PER_CHANNEL;
  const scale = 2 ** (1 - integerBits);
  const hash = createHash('md5');
  let ahead: Buffer = Buffer.alloc(0);
  let offset = start;
  let position = 0;
  let blockSize = 0;
  let hasLostFrames = false;
  let isFinished = false;

  /** Moves past a frame, or else to where the next may start. */
  function nextFrame(): FlacFrame | undefined {
    if (ahead.length < Math.min(mostFrameBytes, end - offset))
      ahead = file.read(offset, Math.min(2 * mostFrameBytes, end - offset));
    let frame: FlacFrame | undefined;
    try {
      frame = readFrame(ahead, channels, integerBits);
    } catch (error) {
      if (!(error instanceof BadBits)) throw error;
    }
    const sync = frame ? frame.bytes : ahead.indexOf(0xff, 1);
    const passed = sync < 0 ? Math.max(1, ahead.length) : sync;
    ahead = ahead.subarray(passed);
    offset += passed;
    return frame;
  }

  return {
    info,
    warnings: [],
    frames,
    feed: {
      get progress() {
        return Math.min(1, offset / end);
      },
    },
    decode() {
      if (isFinished) return undefined;
      isFinished = offset >= end;
      if (isFinished)
        return { planes: [], sampleRate, isDamaged: md5.some(Boolean) && !hash.digest().equals(md5) };
      const frame = nextFrame();
      hasLostFrames ||= !frame;
      if (!frame) return { planes: [], sampleRate, isDamaged: true };

      const size = frame.samples[0].length;
      blockSize = Math.max(blockSize, size);
      // Each frame says where it belongs, so silence can stand in for those that were lost.
      const first = frame.hasVariableSize ? frame.number : frame.number * blockSize;
      const gap =
        hasLostFrames && first > position && first - position <= MAX_GAP_FRAMES ? first - position : 0;
      position = first + size;
      hash.update(interleaved(frame.samples));
      const planes = frame.samples.map((channel) => {
        const plane = new Float32Array(gap + size);
        for (let i = 0; i < size; i++) plane[gap + i] = channel[i] * scale;
        return plane;
      });
      return { planes, sampleRate, isDamaged: false };
    },
    free: () => undefined,
  };
}
