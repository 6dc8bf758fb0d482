import { setTimeout as sleep } from 'node:timers/promises';
import { SHARE_ENV, Worker } from 'node:worker_threads';
import { bundlePath } from '../../../bundles.js';
import type { Route } from '../../devices/route.js';
import type { Pointer } from '../../portaudio/calls.js';
import type { HostApiFacts } from '../../portaudio/host-apis.js';
import type { PortAudio } from '../../portaudio/portaudio.js';
import { BlockRing, layOutRing } from '../../shared/block-ring.js';
import { STATE, type CaptureSetup } from './capture-setup.js';
import { CAPTURE_HEADER } from './clock-bridge.js';

const RING_SECONDS = 0.5;
const [START_MS, STOP_MS] = [5000, 500];

/** An input stream, and the thread that reads it into a ring. */
export class Capture {
  readonly blocks: BlockRing;
  private readonly stream: Pointer;
  private readonly state = new Int32Array(new SharedArrayBuffer(4));
  private failure: Error | undefined;

  /** The route has an input alone. */
  constructor(
    private readonly portAudio: PortAudio,
    route: Route,
    bufferFrames: number,
    { spins }: HostApiFacts,
  ) {
    const { input, sampleRate, blockFrames } = route;
    const stream = (this.stream = portAudio.openBlocking(route, bufferFrames));
    const ring = layOutRing({
      slots: Math.ceil((RING_SECONDS * sampleRate) / blockFrames) + 4,
      headerLength: CAPTURE_HEADER.length,
      planes: 1,
      frames: blockFrames * input!.openChannels,
    });
    this.blocks = new BlockRing(ring);
    const workerData: CaptureSetup = {
      purpose: portAudio.purpose,
      stream,
      spins,
      blockFrames,
      ring,
      state: this.state,
    };
    new Worker(bundlePath('capture-worker.js'), { workerData, env: SHARE_ENV }).on(
      'error',
      (error: Error) => (this.failure = error),
    );
  }

  async start(): Promise<void> {
    if (!(await this.reaches(STATE.ready, START_MS)))
      throw this.failure ?? new Error('the capture thread did not start');
    this.portAudio.check(this.portAudio.calls.start(this.stream));
    Atomics.store(this.state, 0, STATE.running);
    Atomics.notify(this.state, 0);
  }

  /** A stream whose read hangs is left open, and goes with the process. */
  async close(): Promise<void> {
    Atomics.compareExchange(this.state, 0, STATE.running, STATE.stopping);
    if (await this.reaches(STATE.stopped, STOP_MS)) this.portAudio.calls.close(this.stream);
  }

  private async reaches(state: number, withinMs: number): Promise<boolean> {
    const deadline = performance.now() + withinMs;
    while (Atomics.load(this.state, 0) !== state && !this.failure && performance.now() < deadline)
      await sleep(2);
    return Atomics.load(this.state, 0) === state;
  }
}
