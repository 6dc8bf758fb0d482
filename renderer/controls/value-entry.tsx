import { useEffect, useRef, type ReactElement } from 'react';
import { PARAMETERS, type NumberId } from '../../dsp/parameters/index.js';
import { setParameter } from '../store/edits.js';
import { useView } from '../store/view.js';

interface Props {
  id: NumberId;
  /** The present value, which starts selected, or else a first character already typed. */
  shown: string;
  firstCharacter?: string;
  onDone: (returnFocus: boolean) => void;
}

/** The field in which a knob's value is typed. A value past the range is held to it. */
export function ValueEntry({ id, shown, firstCharacter, onDone }: Props): ReactElement {
  const spec = PARAMETERS[id];
  const field = useRef<HTMLInputElement>(null);
  const isCancelled = useRef(false);
  const isInvalid = useView((view) => view.typingError !== null);

  useEffect(() => {
    field.current?.focus();
    if (firstCharacter === undefined) field.current?.select();
    return () => useView.setState({ typingError: null });
  }, [firstCharacter]);

  const commit = (text: string): boolean => {
    try {
      // The readout is rounded, so taking it back unchanged would move the value.
      if (text !== shown) setParameter(id, spec.clamp(spec.read(text)));
      return true;
    } catch (error) {
      useView.setState({ typingError: `${spec.label}: ${(error as Error).message}.` });
      return false;
    }
  };

  return (
    <input
      ref={field}
      className="knob-value"
      aria-label={`${spec.label} value`}
      aria-invalid={isInvalid}
      defaultValue={firstCharacter ?? shown}
      onKeyDown={({ key, currentTarget }) => {
        isCancelled.current = key === 'Escape' || (key === 'Enter' && commit(currentTarget.value));
        if (isCancelled.current) onDone(true);
      }}
      onBlur={({ currentTarget }) => {
        if (!isCancelled.current) commit(currentTarget.value);
        onDone(false);
      }}
    />
  );
}
