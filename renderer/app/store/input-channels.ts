// The input device's channels, chosen or not.
import { create } from 'zustand';
import { bridge } from './bridge.js';

/** For each channel, the highest since its meter last drew. */
export const channelPeaks: number[] = [];

/** `channelsWithSignal` is null unless the live input is silent. */
export const useInputChannels = create<{ metered: number; channelsWithSignal: number[] | null }>(() => ({
  metered: 0,
  channelsWithSignal: null,
}));

bridge.on('frame', (frame) => {
  frame.channelPeaks.forEach((peak, c) => (channelPeaks[c] = Math.max(channelPeaks[c] ?? 0, peak)));
  const next = {
    metered: frame.channelPeaks.length,
    channelsWithSignal: frame.silence?.channelsWithSignal ?? null,
  };
  if (JSON.stringify(next) !== JSON.stringify(useInputChannels.getState())) useInputChannels.setState(next);
});
