import type { ReactElement } from 'react';
import { Toggle } from '../controls/choice.js';
import { Icon } from '../controls/icon.js';
import { Segmented } from '../controls/segmented.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import { showDialog } from '../store/view.js';
import { PresetBar } from './preset-bar.js';

const SOURCES = [
  ['demo', 'Demo'],
  ['input', 'Input'],
  ['file', 'File'],
] as const;

export function Header(): ReactElement {
  const source = useStore((state) => state.source);
  const hasFile = useStore((state) => state.file !== null);
  const muted = useStore((state) => state.muted);
  return (
    <header className="header">
      <h1 aria-label="Smolder">
        <svg viewBox="10 10 44 44" aria-hidden>
          <path d="M14 46h5c9 0 10.5-7 13-14s4-14 13-14h5" />
        </svg>
        <span>Smolder</span>
      </h1>
      <PresetBar />
      <div className="spacer" />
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
    </header>
  );
}
