import { useState, type ReactElement } from 'react';
import { IconButton } from '../../controls/icon.js';
import { Message } from '../../controls/message.js';
import { bridge } from '../store/bridge.js';
import { useInputChannels } from '../store/input-channels.js';
import { useAppStore } from '../store/store.js';

const MAX_CHANNELS_NAMED = 4;

const listOf = (channels: number[]): string => new Intl.ListFormat('en-GB').format(channels.map(String));

function Hint({ channels }: { channels: number[] }): ReactElement | null {
  const [isDismissed, setDismissed] = useState(false);
  if (isDismissed) return null;
  const [first, second] = channels;
  const inputChannels = first % 2 === 1 && second === first + 1 ? [first, second] : [first];
  const cause =
    channels.length === 0
      ? 'Check the device and its channels, and the system’s microphone permission for Smolder, or for the terminal that started it.'
      : `It may be the wrong channel: there is signal on ${channels.length > 1 ? 'channels' : 'channel'} ${listOf(channels)}.`;
  return (
    <Message tone="info" text={`The input is silent. ${cause}`}>
      {channels.length > 0 && (
        <button onClick={() => void bridge.setAudio({ inputChannels })}>
          Use {inputChannels.length > 1 ? 'channels' : 'channel'} {inputChannels.join(' + ')}
        </button>
      )}
      <IconButton icon="close" label="Hide this hint" onClick={() => setDismissed(true)} />
    </Message>
  );
}

/** Why a live input may be silent. It goes when signal comes. */
export function SilenceMessage(): ReactElement | null {
  const channels = useInputChannels((input) => input.channelsWithSignal);
  const isOpen = useAppStore((state) => Boolean(state.status.stream?.input));
  const keyChannels = useAppStore((state) => state.audio.sidechainChannels);
  if (!isOpen || !channels) return null;
  return (
    <Hint
      channels={channels.filter((channel) => !keyChannels?.includes(channel)).slice(0, MAX_CHANNELS_NAMED)}
    />
  );
}
