import { useState, type ReactElement } from 'react';
import { Select, type PickerProps } from '../controls/select.js';
import { MOST_ADDRESS_LENGTH } from '../../ipc/send.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';

/** A drop-down under a caption, which is shorter than its name for a screen reader. */
export function SendMenu<T>({ caption, ...picker }: PickerProps<T> & { caption: string }): ReactElement {
  return (
    <div className="setting">
      <span className="control-label">{caption}</span>
      <Select {...picker} />
    </div>
  );
}

/** An address that is refused stays in the field, to be put right. */
export function AddressField(): ReactElement {
  const stored = useStore((state) => state.send.oscAddress);
  const [draft, setDraft] = useState<string | null>(null);
  const [refused, setRefused] = useState<string | null>(null);
  const commit = async () => {
    if (draft === null) return;
    await bridge.setSend({ oscAddress: draft });
    setRefused(draft);
  };
  return (
    <label className="setting" data-hint="Where /smolder/envelope goes, over UDP, 100 times a second.">
      <span className="control-label">Host and port</span>
      <input
        aria-label="OSC host and port"
        aria-invalid={draft !== null && draft === refused && draft !== stored}
        maxLength={MOST_ADDRESS_LENGTH}
        value={draft ?? stored}
        onChange={({ target }) => setDraft(target.value)}
        onBlur={() => void commit()}
        onKeyDown={({ key }) => {
          if (key === 'Enter') void commit();
          if (key === 'Escape') setDraft(null);
        }}
      />
    </label>
  );
}
