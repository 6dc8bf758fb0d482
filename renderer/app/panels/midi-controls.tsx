import type { ReactElement, SyntheticEvent } from 'react';
import { PARAMETERS, type ParameterId } from '../../../dsp/parameters/index.js';
import { withShortcut } from '../actions.js';
import { Message } from '../../controls/message.js';
import type { Extras } from '../../controls/parameter-control.js';
import { assign, toggleLearning, useMidi } from '../midi/midi.js';
import { useAppStore } from '../store/store.js';

function arm(id: ParameterId, event: SyntheticEvent): void {
  event.preventDefault();
  useMidi.setState({ isLearning: true, target: id });
}

function LearnButton({ id }: { id: ParameterId }): ReactElement | null {
  const isLearning = useMidi((midi) => midi.isLearning);
  const isTarget = useMidi((midi) => midi.target === id);
  const control = useAppStore((state) => state.midi[id]);
  if (!isLearning) return null;
  return (
    <button
      className="learn"
      aria-label={`Learn ${PARAMETERS[id].label}${control ? `, now CC ${control.controller}` : ''}`}
      aria-pressed={isTarget}
      onClick={(event) => arm(id, event)}
    >
      {control && <span>CC {control.controller}</span>}
    </button>
  );
}

export const MIDI_LEARN: Extras = { onContextMenu: arm, Overlay: LearnButton };

export function MidiButton(): ReactElement {
  const isLearning = useMidi((midi) => midi.isLearning);
  return (
    <button
      className="toggle"
      aria-pressed={isLearning}
      data-hint={withShortcut('Assign MIDI controllers. You can also right-click a control.', 'midiLearn')}
      onClick={toggleLearning}
    >
      MIDI learn
    </button>
  );
}

export function MidiMessage(): ReactElement | null {
  const { inputs, isLearning, target } = useMidi();
  const control = useAppStore((state) => target && state.midi[target]);
  if (!isLearning) return null;
  const step = target
    ? `Move a controller for ${PARAMETERS[target].label}.`
    : 'Click a control, then move a controller.';
  const devices = !inputs
    ? 'MIDI is not available on this system.'
    : inputs.length === 0
      ? 'No MIDI input is connected yet.'
      : `Listening to ${inputs.join(', ')}.`;
  return (
    <Message tone="info" text={`${step} ${devices}`}>
      {target && control && (
        <button onClick={() => assign(target)}>
          Forget CC {control.controller}, channel {control.channel}
        </button>
      )}
      <button onClick={toggleLearning}>Done</button>
    </Message>
  );
}
