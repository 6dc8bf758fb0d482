import { useCallback, useRef, useState, type ReactElement } from 'react';
import { clamp } from '../../dsp/core/math.js';
import { HARMONICS, TEST_TONE } from '../../dsp/probes/harmonics.js';
import { formatSigned } from '../../dsp/parameters/units.js';
import { bridge } from '../store/bridge.js';
import { usePolling } from '../store/polling.js';
import { useStore } from '../store/store.js';

const FLOOR_DB = -100;
const REMEASURE_MS = 80;
const TONE = `${TEST_TONE.hz / 1000} kHz at ${formatSigned(TEST_TONE.levelDb, 0)} dBFS`;

/** Measured again when the parameters have changed, and no faster than a turning knob needs. */
function useHarmonics(): number[] {
  const [levels, setLevels] = useState<number[]>([]);
  const measured = useRef<unknown>(undefined);
  const measure = useCallback(() => {
    const { parameters } = useStore.getState();
    if (parameters !== measured.current) void bridge.measureHarmonics().then(setLevels);
    measured.current = parameters;
  }, []);
  usePolling(measure, REMEASURE_MS);
  return levels;
}

export function Harmonics(): ReactElement {
  const levels = useHarmonics();
  const tone = useStore((state) =>
    state.parameters.calibration === 0 ? TONE : `${TONE}, after calibration`,
  );
  return (
    <div
      className="harmonics"
      data-hint={`The harmonics of ${tone}, at the present settings, in dB relative to the tone. Even harmonics are orange.`}
    >
      <p>{tone}</p>
      <ul aria-label="Harmonics">
        {HARMONICS.map((harmonic, i) => (
          <li key={harmonic} className={harmonic % 2 === 0 ? 'even' : 'odd'}>
            <b>{levels[i] > FLOOR_DB ? formatSigned(levels[i], 0) : '–'}</b>
            <span className="bar">
              <span style={{ height: `${100 * clamp(1 - (levels[i] ?? FLOOR_DB) / FLOOR_DB, 0, 1)}%` }} />
            </span>
            H{harmonic}
          </li>
        ))}
      </ul>
    </div>
  );
}
