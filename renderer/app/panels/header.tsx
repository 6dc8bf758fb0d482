import type { ReactElement } from 'react';
import { Toggle } from '../../controls/choice.js';
import { Icon } from '../../controls/icon.js';
import { Segmented } from '../../controls/segmented.js';
import { Header } from '../../panels/header.js';
import { showDialog } from '../../store/view.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

const SOURCES = [
  ['demo', 'Demo'],
  ['input', 'Input'],
  ['file', 'File'],
] as const;

export function AppHeader(): ReactElement {
  const source = useAppStore((state) => state.source);
  const hasFile = useAppStore((state) => state.file !== null);
  const muted = useAppStore((state) => state.muted);
  return (
    <Header>
      <Segmented
        label="Source"
        hint="The audio source. Choosing Input mutes the output, to prevent feedback."
        options={SOURCES}
        value={source}
        onChange={(next) => void (next === 'file' && !hasFile ? bridge.openFile({}) : bridge.setSource(next))}
      />
      <button data-hint="Devices, channels, sample rate and block size." onClick={() => showDialog('audio')}>
        Audio…
      </button>
      <Toggle id="bypass" />
      <button
        className={muted ? 'mute primary' : 'mute'}
        data-hint="Mute or unmute the output. The meters keep working."
        onClick={() => void bridge.setMuted(!muted)}
      >
        <Icon name={muted ? 'muted' : 'sound'} />
        {muted ? 'Unmute' : 'Mute'}
      </button>
    </Header>
  );
}
