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
  caption,
}: {
  id: ChoiceId;
  as: 'segments' | 'menu';
  caption?: string;
}): ReactElement {
  const spec = specOf(id);
  const value = useStore((state) => state.parameters[id]);
  const Picker = as === 'segments' ? Segmented : Select;
  const options = PARAMETERS[id].choices.map((choice) => [choice, spec.format(choice)] as const);
  return (
    <ParameterControl id={id} className="choice">
      <span className="control-label">{caption ?? spec.label}</span>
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
