import { useRef, type ReactElement } from 'react';
import { MOVED_VALUES } from '../../dsp/parameters/moved-values.js';
import { PARAMETERS, type NumberId, type ParameterValues } from '../../dsp/parameters/index.js';
import { useAnimation } from '../displays/animation.js';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { arc, degreesAt } from './knob-dial.js';

const RADIUS = 47;

/** Round a knob that the envelope moves: a ring over its range, and a dot at its live value. */
export function ModulationRing({ id }: { id: NumberId }): ReactElement | null {
  const positionAt = (parameters: ParameterValues, m: number) =>
    PARAMETERS[id].toPosition(MOVED_VALUES[id]?.(parameters, m) ?? 0);
  const from = useStore(({ parameters }) => positionAt(parameters, 0));
  const to = useStore(({ parameters }) => positionAt(parameters, 1));
  const dot = useRef<SVGCircleElement>(null);
  useAnimation(() => {
    if (!dot.current) return;
    const turn = `rotate(${degreesAt(positionAt(useStore.getState().parameters, live.frame?.snapshot.modulation ?? 0)).toFixed(0)})`;
    if (dot.current.getAttribute('transform') !== turn) dot.current.setAttribute('transform', turn);
  }, 'calm');
  if (from === to) return null;
  return (
    <g className="modulation">
      <path d={arc(from, to, RADIUS)} />
      <circle ref={dot} cy={-RADIUS} r="4.5" />
    </g>
  );
}
