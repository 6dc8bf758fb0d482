import type { Bridge } from '../../../ipc/contract.js';
import { bridge as effectBridge } from '../../store/bridge.js';

/** All of the standalone app's `window.smolder`. */
export const bridge = effectBridge as Bridge;
