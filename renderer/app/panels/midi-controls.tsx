import type { ReactElement } from 'react';
import { PARAMETERS } from '../../../dsp/parameters/index.js';
import { withShortcut } from '../../actions.js';
import { Message } from '../../controls/message.js';
import { assign, toggleLearning, useMidi } from '../midi/midi.js';
import { useStore } from '../../store/store.js';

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
  const control = useStore((state) => target && state.midi[target]);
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
