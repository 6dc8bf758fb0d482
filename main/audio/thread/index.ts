// The audio thread. It opens the stream, tells the host's main thread, and from then on uses shared memory alone.
import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from '../../../dsp/index.js';
import type { AudioSettings, Fault } from '../../../ipc/audio.js';
import { messageOf } from '../../errors.js';
import { lostDeviceFault } from '../devices/refusal.js';
import { silentRoute } from '../devices/route.js';
import { ControlBlock } from '../shared/control-block.js';
import {
  layOutRings,
  type FromWorker,
  type OpenStreamMessage,
  type ToWorker,
  type WorkerSetup,
} from '../shared/layout.js';
import { FaultError } from '../shared/fault-error.js';
import { BlockProcessor } from './block-processor.js';
import { silentDriver } from './drivers/silent.js';
import { isDeviceThere, prepareDevice, type PreparedStream } from './open-device.js';
import { raiseLockHolders, requestRealtime } from './priority.js';
import { warmEngine } from './warm-up.js';

const post = (message: FromWorker): void => parentPort?.postMessage(message);

function prepare(settings: AudioSettings, wantsInput: boolean): PreparedStream {
  if (settings.driver !== 'silent') return prepareDevice(settings, settings.driver, wantsInput);
  const route = silentRoute(settings);
  return { driver: 'silent', route, notices: [], open: () => silentDriver(route) };
}

async function run({ settings, wantsInput, level }: OpenStreamMessage): Promise<void> {
  const prepared = prepare(settings, wantsInput);
  const { driver, route, notices, captureRate } = prepared;
  const { sampleRate, blockFrames, input, output } = route;
  const engine = driver === 'silent' ? new Engine({ sampleRate }) : warmEngine(route);
  const rings = layOutRings(sampleRate, blockFrames);
  const processor = new BlockProcessor(
    engine,
    route,
    new ControlBlock((workerData as WorkerSetup).controls),
    rings,
  );
  if (level) engine.restoreLevel(level);
  const isRealtime = driver !== 'silent' && (await requestRealtime(prepared.facts));
  const stream = prepared.open();
  if (isRealtime) raiseLockHolders();
  const { latencyFrames, countsXruns } = stream;
  post({
    type: 'opened',
    rings,
    stream: {
      driver,
      sampleRate,
      hasTwoClocks: captureRate !== undefined,
      inputSampleRate: captureRate ?? sampleRate,
      blockFrames,
      latencyFrames,
      countsXruns,
      notices,
      isRealtime,
      input: input?.device ?? null,
      output: output?.device ?? null,
    },
  });
  try {
    await stream.run(processor);
  } catch (error) {
    // PortAudio's word for an unplugged device is "Unanticipated host error", which tells a user nothing.
    throw /host error|unavailable/i.test(messageOf(error))
      ? new FaultError(lostDeviceFault(input?.device, output?.device))
      : error;
  }
  post({ type: 'closed' });
}

function fail(error: unknown): void {
  const fault: Fault =
    error instanceof FaultError
      ? error.fault
      : { kind: 'lost', message: `The audio device stopped: ${messageOf(error)}.` };
  post({ type: 'failed', fault });
}

parentPort?.on('message', (message: ToWorker) => {
  if (message.type === 'warm-up') warmEngine(message.route);
  if (message.type === 'check-devices')
    post({ type: 'devices-checked', arePresent: isDeviceThere(message.settings, message.wantsInput) });
  if (message.type === 'open') run(message).catch(fail);
});
