// The capture thread of a route with two clocks. It only waits for each block of input, and notes when that came.
import { workerData } from 'node:worker_threads';
import { declareCalls, INPUT_OVERFLOWED } from '../../portaudio/calls.js';
import { loadLibrary } from '../../portaudio/library.js';
import { BlockRing } from '../../shared/block-ring.js';
import { readClock } from '../clock.js';
import { requestRealtime } from '../priority.js';
import { STATE, type CaptureSetup } from './capture-setup.js';
import { CAPTURE_HEADER } from './clock-bridge.js';

async function capture({ purpose, stream, spins, blockFrames, ring, state }: CaptureSetup): Promise<void> {
  const { read } = declareCalls(loadLibrary(purpose));
  const blocks = new BlockRing(ring);
  await requestRealtime({ spins });
  Atomics.store(state, 0, STATE.ready);
  Atomics.wait(state, 0, STATE.ready);
  for (let code = 0; (code === 0 || code === INPUT_OVERFLOWED) && Atomics.load(state, 0) === STATE.running;) {
    const { header, planes } = blocks.draft;
    header[CAPTURE_HEADER.code] = code = read(stream, planes[0], blockFrames);
    readClock(header, CAPTURE_HEADER.seconds);
    blocks.publish();
  }
  Atomics.store(state, 0, STATE.stopped);
}

void capture(workerData as CaptureSetup);
