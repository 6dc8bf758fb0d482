import type { EffectBridge } from '../../ipc/effect/contract.js';

/** The part of `window.smolder` that every window has. */
export const bridge = (globalThis as unknown as { smolder: EffectBridge }).smolder;
