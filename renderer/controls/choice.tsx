import type { ReactElement } from 'react';
import { PARAMETERS, specOf, type ChoiceId, type ParameterValue } from '../../dsp/parameters/index.js';
import { setParameter } from '../store/edits.js';
import { useStore } from '../store/store.js';
import { ParameterControl } from './parameter-control.js';
import { Segmented } from './segmented.js';
import { Select } from './select.js';

/** A parameter with a few named values. */
export function Choice({
  id,
  as,
  hasCaption = true,
  labels,
}: {
  id: ChoiceId;
  as: 'segments' | 'menu';
  hasCaption?: boolean;
  /** Shown in place of the parameter table's labels, by value. */
  labels?: Partial<Record<ParameterValue, string>>;
}): ReactElement {
  const spec = specOf(id);
  const value = useStore((state) => state.parameters[id]);
  const Picker = as === 'segments' ? Segmented : Select;
  const options = PARAMETERS[id].choices.map(
    (choice) => [choice, labels?.[choice] ?? spec.format(choice)] as const,
  );
  return (
    <ParameterControl id={id} className="choice">
      {hasCaption && <span className="control-label">{spec.label}</span>}
      <Picker<ParameterValue>
        label={spec.label}
        options={options}
        value={value}
        onChange={(next) => setParameter(id, next)}
      />
    </ParameterControl>
  );
}

export function Toggle({ id }: { id: 'autoGain' | 'bypass' | 'split' | 'limiter' }): ReactElement {
  const { label } = PARAMETERS[id];
  const isOn = useStore((state) => state.parameters[id] === 'on');
  return (
    <ParameterControl id={id}>
      <button className="toggle" aria-pressed={isOn} onClick={() => setParameter(id, isOn ? 'off' : 'on')}>
        {label}
      </button>
    </ParameterControl>
  );
}
