import { useEffect, useRef, useState, type ReactElement } from 'react';
import { clamp, gainToDb } from '../../../dsp/core/math.js';
import { useAnimation } from '../../displays/animation.js';
import { Ballistics } from '../../displays/ballistics.js';
import { bridge } from '../store/bridge.js';
import { channelPeaks, useInputChannels } from '../store/input-channels.js';
import { useAppStore } from '../store/store.js';

const FLOOR_DB = -60;
const HOT_DB = -1;

function ChannelMeter({ channel, isChosen }: { channel: number; isChosen: boolean }): ReactElement {
  const bar = useRef<HTMLDivElement>(null);
  const [ballistics] = useState(() => new Ballistics());
  useEffect(() => void (channelPeaks[channel - 1] = 0), [channel]);
  useAnimation((elapsedSeconds) => {
    ballistics.add(channelPeaks[channel - 1] ?? 0, 0, elapsedSeconds);
    channelPeaks[channel - 1] = 0;
    const levelDb = clamp(gainToDb(ballistics.peak), FLOOR_DB, 0);
    ballistics.fall(elapsedSeconds);
    bar.current?.style.setProperty('--level', `${1 - levelDb / FLOOR_DB}`);
    bar.current?.setAttribute('aria-valuenow', `${Math.round(levelDb)}`);
    bar.current?.toggleAttribute('data-hot', levelDb > HOT_DB);
  });
  return (
    <div className="channel-meter" data-chosen={isChosen}>
      <span aria-hidden>{channel}</span>
      <div
        ref={bar}
        role="meter"
        aria-label={`Input ${channel}${isChosen ? ', in use' : ''}`}
        aria-valuemin={FLOOR_DB}
        aria-valuemax={0}
        aria-valuenow={FLOOR_DB}
      />
    </div>
  );
}

/** A level for each channel of the input device, which is open only while it is the source. */
export function InputMeters(): ReactElement | null {
  const isLive = useAppStore((state) => state.source === 'input');
  const chosen = useAppStore((state) => state.audio.inputChannels) ?? [1, 2];
  const metered = useInputChannels((channels) => channels.metered);
  if (!isLive) {
    return (
      <div className="audio-row">
        <p className="audio-note">The input is closed while another source plays.</p>
        <button onClick={() => void bridge.setSource('input')}>Open the input</button>
      </div>
    );
  }
  if (metered === 0) return null;
  return (
    <div className="channel-meters" role="group" aria-label="Input levels">
      {Array.from({ length: metered }, (_, c) => (
        <ChannelMeter key={c} channel={c + 1} isChosen={chosen.includes(c + 1)} />
      ))}
    </div>
  );
}
