import { EventEmitter } from 'node:events';
import { afterEach, expect, it, vi } from 'vitest';
import { Report } from '../../dsp/portable/report.js';
import { AudioFeed } from './audio-feed.js';
import { BLOCK_FRAMES, BLOCK_PLANES } from './link/messages.js';
import { EditorStore } from './store.js';

afterEach(() => void vi.useRealTimers());

it('reads no peak that never was where the host starts or stops in mid-wave', () => {
  vi.useFakeTimers();
  const link = new EventEmitter();
  const store = new EditorStore();
  store.set({ isVisible: true });
  const frames = [];
  new AudioFeed(link, store).on('frame', (frame) => frames.push(frame));
  const wave = new Float32Array(BLOCK_FRAMES).map((_, i) => 0.5 * Math.cos((2 * Math.PI * i) / 64));
  const block = {
    sampleRate: 48000,
    channels: 2,
    hasKey: false,
    report: new Float64Array(Report.length),
    planes: Array(BLOCK_PLANES).fill(wave),
  };
  for (const pauseMs of [32, 32, 1000, 32, 1000]) {
    link.emit('audio', block);
    vi.advanceTimersByTime(pauseMs);
  }
  expect(frames.at(-1).output.peak).toEqual([0, 0]);
  expect(Math.max(...frames.flatMap(({ input, output }) => [input.truePeak, output.truePeak]))).toBeCloseTo(
    0.5,
    2,
  );
});
