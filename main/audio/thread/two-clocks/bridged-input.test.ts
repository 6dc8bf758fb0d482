import { expect, it } from 'vitest';
import { INPUT_OVERFLOWED } from '../../portaudio/calls.js';
import { BlockRing, layOutRing } from '../../shared/block-ring.js';
import { BridgedInput } from './bridged-input.js';
import { CAPTURE_HEADER } from './clock-bridge.js';

/** Processes one block, after a read that returned `code`. */
function processAfter(code) {
  const side = { sampleRate: 48000, blockFrames: 64, burstFrames: 64 };
  const blocks = new BlockRing(
    layOutRing({ slots: 4, headerLength: CAPTURE_HEADER.length, planes: 1, frames: 64 }),
  );
  const check = (code) => {
    if (code < 0) throw new Error(`PortAudio's text for ${code}`);
  };
  const setup = { input: side, output: side, channels: 1, usedChannels: [0], spareBlocks: 1 };
  const bridged = new BridgedInput(blocks, setup, { check });
  bridged.processor = { process() {}, countXrun() {} };
  blocks.draft.header[CAPTURE_HEADER.code] = code;
  blocks.publish();
  bridged.process(new Float32Array(0), new Float32Array(64));
}

it("passes on PortAudio's error from the input, and goes on after an overflow", () => {
  expect(() => processAfter(-9987)).toThrow("PortAudio's text for -9987");
  expect(() => processAfter(INPUT_OVERFLOWED)).not.toThrow();
});
