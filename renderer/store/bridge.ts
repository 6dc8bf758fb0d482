import type { Bridge } from '../../ipc/contract.js';

export const bridge = (globalThis as unknown as { smolder: Bridge }).smolder;
