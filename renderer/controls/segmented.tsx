import { useId, type ReactElement } from 'react';
import type { PickerProps } from './select.js';

/** A row of joined buttons. They are radio buttons underneath, which brings the keyboard with it. */
export function Segmented<T>({ label, hint, options, value, onChange }: PickerProps<T>): ReactElement {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label} data-hint={hint}>
      {options.map(([option, text]) => (
        <label key={text}>
          <input type="radio" name={name} checked={option === value} onChange={() => onChange(option)} />
          <span>{text}</span>
        </label>
      ))}
    </div>
  );
}
