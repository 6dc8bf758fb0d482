import type { ReactElement } from 'react';

export interface PickerProps<T> {
  label: string;
  hint?: string;
  options: readonly (readonly [value: T, label: string])[];
  value: T;
  onChange: (value: T) => void;
}

/** A drop-down over values of any JSON type. */
export function Select<T>({
  label,
  hint,
  options,
  value,
  onChange,
  disabled,
}: PickerProps<T> & { disabled?: boolean }): ReactElement {
  return (
    <span className="select" data-hint={hint}>
      <select
        aria-label={label}
        disabled={disabled}
        value={JSON.stringify(value)}
        onChange={({ target }) => onChange(options[target.selectedIndex][0])}
      >
        {options.map(([option, text], i) => (
          <option key={i} value={JSON.stringify(option)}>
            {text}
          </option>
        ))}
      </select>
    </span>
  );
}
