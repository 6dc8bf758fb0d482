import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import { PARAMETERS, type ParameterId } from '../../dsp/parameters/index.js';
import { useMidi } from '../midi/midi.js';
import { useStore } from '../store/store.js';

/** What every parameter's control has round it: its hint, and its part in MIDI learn. */
export function ParameterControl({
  id,
  className = '',
  children,
}: {
  id: ParameterId;
  className?: string;
  children: ReactNode;
}): ReactElement {
  const { label, hint } = PARAMETERS[id];
  const isLearning = useMidi((midi) => midi.isLearning);
  const isTarget = useMidi((midi) => midi.target === id);
  const control = useStore((state) => state.midi[id]);
  const arm = (event: SyntheticEvent) => {
    event.preventDefault();
    useMidi.setState({ isLearning: true, target: id });
  };
  return (
    <div
      className={`control ${className}`}
      data-parameter={id}
      data-hint={`${label}: ${hint}`}
      onContextMenu={arm}
    >
      {children}
      {isLearning && (
        <button
          className="learn"
          aria-label={`Learn ${label}${control ? `, now CC ${control.controller}` : ''}`}
          aria-pressed={isTarget}
          onClick={arm}
        >
          {control && <span>CC {control.controller}</span>}
        </button>
      )}
    </div>
  );
}
