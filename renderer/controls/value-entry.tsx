import { useEffect, useRef, useState, type ReactElement } from 'react';
import { PARAMETERS, type NumberId } from '../../dsp/parameters/index.js';
import { onEdit, setParameter } from '../store/edits.js';
import { useView } from '../store/view.js';
import { readTyped } from './typed-value.js';

interface Props {
  id: NumberId;
  /** The present value, which starts selected, or else a first character already typed. */
  shown: string;
  firstCharacter?: string;
  onDone: (returnFocus: boolean) => void;
}

/** The field in which a knob's value is typed. Only what was typed is taken: the readout is rounded, and may be old. */
export function ValueEntry({ id, shown, firstCharacter, onDone }: Props): ReactElement {
  const spec = PARAMETERS[id];
  const field = useRef<HTMLInputElement>(null);
  const [typedOver] = useState(shown);
  const isTyped = useRef(firstCharacter !== undefined);
  const isClosing = useRef(false);
  const [isInvalid, setInvalid] = useState(false);

  useEffect(() => {
    field.current?.focus();
    if (firstCharacter === undefined) field.current?.select();
  }, [firstCharacter]);

  const close = () => {
    if (isClosing.current) return;
    isClosing.current = true;
    if (isInvalid) useView.setState({ typingError: null });
    onDone(true);
  };
  // The wheel, a preset or a controller has the last word.
  useEffect(() => onEdit((ids) => ids.includes(id) && close()));

  const commit = (text: string): boolean => {
    try {
      if (isTyped.current) setParameter(id, readTyped(spec, text, typedOver));
      return true;
    } catch (error) {
      setInvalid(true);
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
      defaultValue={firstCharacter ?? typedOver}
      onInput={() => (isTyped.current = true)}
      onKeyDown={({ key, currentTarget }) => {
        if (key === 'Escape' || (key === 'Enter' && commit(currentTarget.value))) close();
      }}
      onBlur={({ currentTarget }) => {
        if (isClosing.current) return;
        isClosing.current = true;
        commit(currentTarget.value);
        onDone(false);
      }}
    />
  );
}
