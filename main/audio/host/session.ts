import { SHARE_ENV, Worker } from 'node:worker_threads';
import { createPlanes, type Planes } from '../../../dsp/core/audio.js';
import { levelFromReport, type SavedLevel } from '../../../dsp/index.js';
import type { AudioSettings, Stream } from '../../../ipc/audio.js';
import { FRAME_MS } from '../../analysis/analyser.js';
import { bundlePath } from '../../bundles.js';
import { messageOf } from '../../errors.js';
import type { Controls, FromHost, DeviceCheck, WarmUp, Request, Source } from '../shared/protocol.js';
import { LIKELY_SAMPLE_RATE } from '../devices/route.js';
import { lostDeviceFault } from '../devices/refusal.js';
import { watchForRemoval } from '../devices/servers/pulseaudio.js';
import { BlockRing } from '../shared/block-ring.js';
import { ControlBlock, WORD } from '../shared/control-block.js';
import { pairAt, TAP_PLANE } from '../../analysis/tap.js';
import { type FromWorker, type Rings, type ToWorker, type WorkerSetup } from '../shared/layout.js';
import { demoSignal } from './sources/demo-signal.js';
import { Feeder } from './sources/feeder.js';
import { echoListener } from './echo-listener.js';
import { EnvelopeRows } from './envelope-rows.js';
import { StreamAnalyser } from './stream-analyser.js';

/** What is sent must not lag. */
const SENDING_TICK_MS = 16;

/** One stream, seen from the host's main thread, which does all that the audio thread must not. */
export class Session {
  private readonly shared = new ControlBlock();
  private readonly worker: Worker;
  private readonly isOnline: Promise<unknown>;
  /** From `open` on. */
  private controls!: Controls;
  private feeder: Feeder | undefined;

  constructor(private readonly post: (message: FromHost) => void) {
    const workerData: WorkerSetup = { controls: this.shared.memory };
    // The thread sets variables that C libraries read.
    this.worker = new Worker(bundlePath('audio-worker.js'), { workerData, env: SHARE_ENV })
      .on('message', (message: FromWorker) =>
        message.type === 'opened' ? this.start(message.stream, message.rings) : post(message),
      )
      .on('error', (error) =>
        post({
          type: 'failed',
          fault: { kind: 'crashed', message: `The audio thread failed: ${messageOf(error)}.` },
        }),
      );
    this.isOnline = new Promise((resolve) => this.worker.once('online', resolve));
  }

  warmUp(warmUp: WarmUp): void {
    this.tellWorker(warmUp, warmUp.source, warmUp.route.sampleRate);
  }

  checkDevices(check: DeviceCheck): void {
    this.worker.postMessage(check satisfies ToWorker);
  }

  open(settings: AudioSettings, controls: Controls, level?: SavedLevel): void {
    const { source } = controls;
    this.update(controls);
    this.tellWorker(
      { type: 'open', settings, wantsInput: source.kind === 'input', level },
      source,
      settings.sampleRate ?? LIKELY_SAMPLE_RATE,
    );
  }

  update(controls: Controls): void {
    this.controls = controls;
    this.shared.writeParameters(controls.parameters);
    this.shared.set(WORD.muted, controls.muted);
    this.feeder?.setSource(controls.source);
  }

  request(request: Request): void {
    this.shared.set(WORD[request], this.shared.get(WORD[request]) + 1);
  }

  close(): void {
    this.update({ ...this.controls, muted: true });
    this.shared.set(WORD.stop, true);
  }

  /** The thread then spends a while on devices and its engine, which is the time to synthesise a demo. */
  private tellWorker(message: ToWorker, source: Source, sampleRate: number): void {
    this.worker.postMessage(message);
    if (source.kind === 'demo') void this.isOnline.then(() => demoSignal(source.demo, sampleRate));
  }

  private start(stream: Stream, rings: Rings): void {
    const feeder = (this.feeder = new Feeder(
      new BlockRing(rings.feed),
      this.shared,
      stream.sampleRate,
      (message, cue) => this.post({ type: 'file-error', message, cue }),
    ));
    const tap = new BlockRing(rings.tap);
    const levels = new BlockRing(rings.level);
    const analyser = new StreamAnalyser(stream.sampleRate);
    const envelope = new EnvelopeRows(stream.sampleRate);
    const listenForEcho = echoListener(stream.sampleRate, {
      pingAgain: () => this.request('ping'),
      report: (frames) => this.post({ type: 'echo', frames }),
    });
    this.update(this.controls);
    this.post({ type: 'opened', stream });
    watchForRemoval([stream.input, stream.output], (device) =>
      this.post({ type: 'failed', fault: lostDeviceFault(device) }),
    );

    const tick = () => {
      feeder.fill();
      const recorded: Planes[] = [];
      for (let slot = tap.peek(); slot; slot = tap.peek()) {
        analyser.add(slot, this.controls);
        listenForEcho(slot);
        if (this.controls.isSending) envelope.add(slot);
        if (this.controls.isRecording)
          recorded.push(pairAt(slot.planes, TAP_PLANE.output).map((plane) => plane.slice()));
        tap.release();
      }
      for (let slot = levels.peek(); slot; levels.release(), slot = levels.peek())
        this.post({ type: 'level', level: levelFromReport(slot.header) });
      const frame = analyser.takeFrame(this.controls);
      this.post({
        type: 'tick',
        frame,
        envelope: envelope.take(),
        recorded:
          recorded.length > 0 ? { planes: joinBlocks(recorded), sampleRate: stream.sampleRate } : undefined,
      });
      const isDrawn = this.controls.isWatched && !frame?.isStill;
      setTimeout(tick, this.controls.isSending ? SENDING_TICK_MS : isDrawn ? FRAME_MS.drawn : FRAME_MS.idle);
    };
    tick();
  }
}

function joinBlocks(blocks: Planes[]): Float32Array[] {
  const frames = blocks[0][0].length;
  const joined = createPlanes(2, frames * blocks.length);
  blocks.forEach((block, n) => joined.forEach((plane, side) => plane.set(block[side], n * frames)));
  return joined;
}
