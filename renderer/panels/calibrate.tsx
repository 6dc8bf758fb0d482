import { useRef, type ReactElement } from 'react';
import { Advice } from '../controls/advice.js';
import { useAnimation } from '../displays/animation.js';
import { bridge } from '../store/bridge.js';
import { live, useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';

const STATES = {
  idle: {
    label: 'Calibrate',
    hint: 'Listens to 3 s of sound, and sets Calibration and Key gain so that a preset sounds the same at any level.',
  },
  waiting: {
    label: 'Waiting…',
    hint: 'Calibrate is waiting for sound. Play the loudest part, or click to cancel.',
  },
  listening: { label: 'Listening…', hint: 'Calibrate is listening to 3 s of sound. Click to cancel.' },
};

const useIsCalibrating = () => useStore((state) => state.calibrationRun !== null);

function Progress(): ReactElement {
  const bar = useRef<HTMLProgressElement>(null);
  useAnimation(() => {
    if (bar.current) bar.current.value = live.frame?.calibration?.progress ?? 0;
  }, 'calm');
  return <progress ref={bar} aria-hidden value={0} />;
}

export function CalibrateButton(): ReactElement {
  const isOn = useIsCalibrating();
  const isHearing = useSignal((signal) => signal.isCalibrationHearing);
  const { label, hint } = STATES[!isOn ? 'idle' : isHearing ? 'listening' : 'waiting'];
  return (
    <button
      className="calibrate"
      aria-pressed={isOn}
      data-hint={hint}
      onClick={() => void bridge.setCalibrating(!isOn)}
    >
      {label}
      {isOn && <Progress />}
    </button>
  );
}

export function CalibrateAdvice(): ReactElement | null {
  const isTooQuiet = useSignal((signal) => signal.isTooQuiet);
  const isCalibrating = useIsCalibrating();
  if (!isTooQuiet || isCalibrating) return null;
  return (
    <Advice text="The input is too quiet to saturate. Calibrate drives the curve harder without changing the level.">
      <button onClick={() => void bridge.setCalibrating(true)}>Calibrate now</button>
    </Advice>
  );
}
