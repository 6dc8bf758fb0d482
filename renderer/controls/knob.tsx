import { useRef, useState, type ReactElement } from 'react';
import { MOVED_VALUES } from '../../dsp/parameters/moved-values.js';
import { PARAMETERS, type NumberId } from '../../dsp/parameters/index.js';
import { useStore } from '../store/store.js';
import { KnobDial } from './knob-dial.js';
import { useKnobGestures } from './knob-gestures.js';
import { ModulationRing } from './modulation-ring.js';
import { ParameterControl } from './parameter-control.js';
import { ValueEntry } from './value-entry.js';

interface Props {
  id: NumberId;
  /** `inline` has its text beside the dial. `compact` is as low, but narrow. `tiny` fits a line of text. */
  size?: 'large' | 'small' | 'inline' | 'compact' | 'tiny';
  /** A shorter label, where the panel says the rest. */
  caption?: string;
}

export function Knob({ id, size = 'small', caption }: Props): ReactElement {
  const spec = PARAMETERS[id];
  const value = useStore((state) => state.parameters[id]);
  const dial = useRef<HTMLDivElement>(null);
  const [typing, setTyping] = useState<{ firstCharacter?: string } | null>(null);
  const gestures = useKnobGestures(id, (firstCharacter) => setTyping({ firstCharacter }));
  const text = spec.format(value);

  const stopTyping = (returnFocus: boolean) => {
    setTyping(null);
    if (returnFocus) dial.current?.focus();
  };

  return (
    <ParameterControl id={id} className={`knob knob-${size}`}>
      <span className="control-label">{caption ?? spec.label}</span>
      <div
        ref={dial}
        className="dial"
        role="slider"
        tabIndex={0}
        aria-label={spec.label}
        aria-valuemin={spec.fromPosition(0)}
        aria-valuemax={spec.max}
        aria-valuenow={value}
        aria-valuetext={text}
        {...gestures}
      >
        <KnobDial
          position={spec.toPosition(value)}
          origin={spec.min < 0 && spec.max > 0 ? spec.toPosition(0) : 0}
        >
          {id in MOVED_VALUES && <ModulationRing id={id} />}
        </KnobDial>
      </div>
      {typing ? (
        <ValueEntry id={id} shown={text} firstCharacter={typing.firstCharacter} onDone={stopTyping} />
      ) : (
        <span className="knob-value" onClick={() => setTyping({})}>
          {text}
        </span>
      )}
    </ParameterControl>
  );
}
