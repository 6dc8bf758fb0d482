import type { ReactElement, ReactNode, SyntheticEvent } from 'react';
import { PARAMETERS, type ParameterId } from '../../dsp/parameters/index.js';
import { useMidi } from '../app/midi/midi.js';
import { useStore } from '../store/store.js';
import { whyIdle } from './idle.js';

/** What every parameter's control has round it: its hint, its dimming, and its part in MIDI learn. */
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
  const idleReason = useStore((state) => whyIdle(id, state.parameters));
  const arm = (event: SyntheticEvent) => {
    event.preventDefault();
    useMidi.setState({ isLearning: true, target: id });
  };
  return (
    <div
      className={`control ${className}`}
      data-parameter={id}
      data-idle={idleReason !== undefined}
      data-hint={`${label}: ${idleReason ? `${idleReason} ` : ''}${hint}`}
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
