import type { ReactElement } from 'react';
import { DEFAULT_PARAMETERS, specOf } from '../../dsp/parameters/index.js';
import { setParameter } from '../store/edits.js';
import { useStore } from '../store/store.js';

function Mark({ id, text }: { id: 'solo' | 'listen' | 'bypass'; text: string }): ReactElement {
  return (
    <button
      aria-label={`Turn off ${text}`}
      data-hint={`${text} is on, so this is not the normal output. Click to turn it off.`}
      onClick={() => setParameter(id, DEFAULT_PARAMETERS[id])}
    >
      {text}
    </button>
  );
}

/** A mark for each way of listening that is on, since its own control may be out of sight. */
export function ListeningMarks({ withBypass = false }: { withBypass?: boolean }): ReactElement {
  const solo = useStore(({ parameters }) => (parameters.split === 'on' ? parameters.solo : 'off'));
  const listen = useStore(({ parameters }) => parameters.listen);
  const isBypassed = useStore(({ parameters }) => parameters.bypass === 'on');
  return (
    <div className="listening-marks">
      {solo !== 'off' && <Mark id="solo" text={`Solo ${solo}`} />}
      {listen !== 'output' && <Mark id="listen" text={`Listen: ${specOf('listen').format(listen)}`} />}
      {withBypass && isBypassed && <Mark id="bypass" text="Bypass" />}
    </div>
  );
}
