import { DEMOS, type DemoId, type DemoSignal } from '../../../../dsp/demo/index.js';

let latest: { id: DemoId; sampleRate: number; signal: DemoSignal } | undefined;

/** The latest one is kept, so that it can be made while the device is still opening. */
export function demoSignal(id: DemoId, sampleRate: number): DemoSignal {
  if (latest?.id !== id || latest.sampleRate !== sampleRate)
    latest = { id, sampleRate, signal: DEMOS[id].render(sampleRate) };
  return latest.signal;
}
