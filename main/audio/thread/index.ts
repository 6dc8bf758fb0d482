// The audio thread. It opens the stream, tells the host's main thread, and from then on uses shared memory alone.
import { parentPort, workerData } from 'node:worker_threads';
import { Engine } from '../../../dsp/index.js';
import type { DriverName, Fault } from '../../../ipc/audio.js';
import { messageOf } from '../../errors.js';
import { directDriver } from './drivers/direct.js';
import type { Driver, OpenStream } from './drivers/driver.js';
import { naudiodonDriver } from './drivers/naudiodon.js';
import { PortAudio } from '../portaudio/portaudio.js';
import { silentDriver } from './drivers/silent.js';
import { FaultError } from '../shared/protocol.js';
import { explainRefusal, planRoute, silentRoute, type Route } from '../devices/route.js';
import { ControlBlock } from '../shared/control-block.js';
import { layOutRings, type FromWorker, type WorkerSetup } from '../shared/layout.js';
import { BlockProcessor } from './block-processor.js';
import { requestRealtime } from './priority.js';
import { warmUp } from './warm-up.js';

const DRIVERS: Record<DriverName, Driver> = {
  naudiodon: naudiodonDriver,
  direct: directDriver,
  silent: silentDriver,
};

const post = (message: FromWorker): void => parentPort?.postMessage(message);

function open(driver: DriverName, route: Route, portAudio: PortAudio): OpenStream {
  try {
    return DRIVERS[driver](route, portAudio);
  } catch (error) {
    throw error instanceof FaultError ? error : new FaultError(explainRefusal(error, route));
  }
}

async function run({ settings, wantsInput, controls }: WorkerSetup): Promise<void> {
  const { driver } = settings;
  const portAudio = driver === 'silent' ? undefined : new PortAudio();
  const route = portAudio ? planRoute(settings, portAudio.listDevices(), wantsInput) : silentRoute(settings);
  const { sampleRate, blockFrames, input, output } = route;
  const engine = new Engine({ sampleRate });
  if (driver !== 'silent') warmUp(engine, route);
  const rings = layOutRings(sampleRate, blockFrames);
  const processor = new BlockProcessor(engine, route, new ControlBlock(controls), rings);
  const isRealtime = driver !== 'silent' && requestRealtime();
  const stream = portAudio ? open(driver, route, portAudio) : silentDriver(route);
  const { latencyFrames } = stream;
  post({
    type: 'opened',
    rings,
    stream: {
      driver,
      sampleRate,
      blockFrames,
      latencyFrames,
      isRealtime,
      input: input?.device ?? null,
      output: output?.device ?? null,
    },
  });
  await stream.run(processor);
  post({ type: 'closed' });
}

run(workerData as WorkerSetup).catch((error: unknown) => {
  const fault: Fault =
    error instanceof FaultError
      ? error.fault
      : { kind: 'lost', message: `The audio device stopped: ${messageOf(error)}.` };
  post({ type: 'failed', fault });
});
