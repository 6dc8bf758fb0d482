import { useRef, type ReactElement } from 'react';
import { Choice, Toggle } from '../controls/choice.js';
import { useAnimation } from '../displays/animation.js';
import { bridge } from '../store/bridge.js';
import { live, useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';

const MODE_LABELS = { follow: 'Follow (leveller, can pump)' };

const STATES = {
  waiting: { label: 'Waiting', hint: 'Auto gain is waiting for sound over −50 dBFS to learn from.' },
  learning: { label: 'Learning', hint: 'Auto gain is learning from 3 s of sound. Silence does not count.' },
  held: { label: 'Held', hint: 'The gain is held: it changes with the controls, never with the signal.' },
  levelling: { label: 'Levelling', hint: 'The gain follows the signal like a leveller, and can pump.' },
  off: { label: 'Off', hint: 'Auto gain is off, so Drive changes the loudness.' },
};

function useAutoGainState(): keyof typeof STATES {
  const isOn = useStore(({ parameters }) => parameters.autoGain === 'on');
  const isFixed = useStore(({ parameters }) => parameters.autoGainMode === 'fixed');
  const learning = useSignal((signal) => signal.learning);
  if (!isOn) return 'off';
  // The frames lag a change of mode, and a gain that was following is then held.
  return !isFixed ? 'levelling' : learning === 'following' ? 'held' : learning;
}

/** Written straight to the DOM, so that React does not render as it rises. */
function LearningProgress(): ReactElement {
  const bar = useRef<HTMLProgressElement>(null);
  useAnimation(() => {
    if (bar.current) bar.current.value = live.frame?.snapshot.matchProgress ?? 0;
  }, 'calm');
  return <progress ref={bar} aria-label="Auto gain learning" value={0} />;
}

export function AutoGainControls(): ReactElement {
  const state = useAutoGainState();
  const isMatching = state === 'waiting' || state === 'learning';
  return (
    <div className="auto-gain">
      <Toggle id="autoGain" />
      <Choice id="autoGainMode" as="menu" hasCaption={false} labels={MODE_LABELS} />
      <span
        className="field auto-gain-state"
        data-field="auto-gain-state"
        data-state={state}
        data-hint={STATES[state].hint}
      >
        {STATES[state].label}
        {state === 'learning' && <LearningProgress />}
      </span>
      <button
        aria-pressed={isMatching}
        disabled={!isMatching && state !== 'held'}
        data-hint="Learn the fixed auto gain again, from the next 3 s of sound."
        onClick={() => void bridge.matchLevel()}
      >
        Match
      </button>
    </div>
  );
}
