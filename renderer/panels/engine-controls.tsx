import type { ReactElement } from 'react';
import { Choice } from '../controls/choice.js';
import { bridge } from '../store/bridge.js';
import { useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';

function MatchButton(): ReactElement {
  const isFixed = useStore(
    ({ parameters }) => parameters.autoGain === 'on' && parameters.autoGainMode === 'fixed',
  );
  const isMatching = useSignal((signal) => signal.isMatching);
  return (
    <button
      className="toggle match"
      aria-pressed={isFixed && isMatching}
      disabled={!isFixed}
      data-hint="Learn the fixed auto gain again, from the next 3 s of sound."
      onClick={() => void bridge.matchLevel()}
    >
      Match
    </button>
  );
}

export function EngineControls(): ReactElement {
  return (
    <section className="engine" aria-label="Engine">
      <Choice id="autoGainMode" as="menu" caption="Auto gain" />
      <MatchButton />
      <Choice id="oversampling" as="menu" />
      <Choice id="listen" as="menu" />
    </section>
  );
}
