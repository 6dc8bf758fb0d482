// The audio host: a small process that holds PortAudio, so that it can be killed when a device vanishes.
import { scanDevices } from '../devices/catalog.js';
import { FaultError } from '../shared/fault-error.js';
import { configureCollector } from './collector.js';
import { connectToParent } from './parent.js';
import { Session } from './session.js';

configureCollector();

let session: Session | undefined;

const post = connectToParent((message) => {
  if (message.type === 'warm-up') (session ??= new Session(post)).warmUp(message);
  if (message.type === 'check-devices') (session ??= new Session(post)).checkDevices(message);
  if (message.type === 'open')
    (session ??= new Session(post)).open(message.settings, message.controls, message.level);
  if (message.type === 'controls') session?.update(message.controls);
  if (message.type === 'request') session?.request(message.request);
  if (message.type === 'close') session?.close();
  if (message.type === 'scan') scan();
});

function scan(): void {
  try {
    post({ type: 'devices', devices: scanDevices() });
  } catch (error) {
    if (!(error instanceof FaultError)) throw error;
    post({ type: 'failed', fault: error.fault });
  }
}
