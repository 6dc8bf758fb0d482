import type { ReactElement } from 'react';
import { DEMO_IDS, DEMOS } from '../../../dsp/demo/index.js';
import { IconButton } from '../../controls/icon.js';
import { Select } from '../../controls/select.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

const DEMO_OPTIONS = DEMO_IDS.map((id) => [id, DEMOS[id].label] as const);

export function DemoPicker(): ReactElement | null {
  const demo = useAppStore((state) => (state.source === 'demo' ? state.demo : null));
  return (
    demo && (
      <Select
        label="Demo signal"
        hint="The built-in demo sounds. Two of them include a sidechain signal."
        options={DEMO_OPTIONS}
        value={demo}
        onChange={(next) => void bridge.setDemo(next)}
      />
    )
  );
}

/** The slot for a second file, which keys the first. A file dropped on it goes there. */
export function KeySlot(): ReactElement {
  const keyFile = useAppStore((state) => state.keyFile);
  return (
    <div
      className="key-slot"
      data-hint={
        keyFile
          ? `The detector follows ${keyFile.name}.`
          : 'Choose or drop a second file for the detector to follow.'
      }
    >
      <button onClick={() => void bridge.openKeyFile({})}>
        <span className="ellipsis">{keyFile ? `Key: ${keyFile.name}` : 'Sidechain…'}</span>
      </button>
      {keyFile && (
        <IconButton icon="close" label="Remove the sidechain" onClick={() => bridge.closeKeyFile()} />
      )}
    </div>
  );
}
