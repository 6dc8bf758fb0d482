import { useState, type ReactElement } from 'react';
import { MAX_ADDRESS_LENGTH } from '../../../ipc/send.js';
import { Select, type PickerProps } from '../../controls/select.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

/** A drop-down under a caption, which is shorter than its name for a screen reader. */
export function SendMenu<T>({ caption, ...picker }: PickerProps<T> & { caption: string }): ReactElement {
  return (
    <div className="setting">
      <span className="control-label">{caption}</span>
      <Select {...picker} />
    </div>
  );
}

/** The address is taken when it is whole, so that nothing is sent to half of one. */
export function AddressField(): ReactElement {
  const stored = useAppStore((state) => state.send.oscAddress);
  const [draft, setDraft] = useState<string | null>(null);
  const isRefused = useAppStore((state) => state.hasOscFault);
  const commit = async () => {
    if (draft === null) return;
    await bridge.setSend({ oscAddress: draft });
    setDraft((now) => (now === draft ? null : now));
  };
  return (
    <label
      className="setting"
      data-hint="The host and UDP port that receive /smolder/envelope, 100 times a second."
    >
      <span className="control-label">Host and port</span>
      <input
        aria-label="OSC host and port"
        aria-invalid={isRefused}
        maxLength={MAX_ADDRESS_LENGTH}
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
