import {
  createContext,
  use,
  type ComponentType,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import { PARAMETERS, type ParameterId } from '../../dsp/parameters/index.js';
import { useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';
import { whyIdle } from './idle.js';

export interface Extras {
  onContextMenu: (id: ParameterId, event: SyntheticEvent) => void;
  Overlay: ComponentType<{ id: ParameterId }>;
}

/** What a window adds to every control, as the standalone app does MIDI learn. */
export const ControlExtras = createContext<Extras | null>(null);

/** What every parameter's control has round it: its hint, its dimming, and the window's extras. */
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
  const extras = use(ControlExtras);
  const hasKey = useSignal((signal) => signal.hasKey);
  const isMono = useSignal((signal) => signal.isMono);
  const idleReason = useStore((state) => whyIdle(id, state.parameters, { hasKey, isMono }));
  return (
    <div
      className={`control ${className}`}
      data-parameter={id}
      data-idle={idleReason !== undefined}
      data-hint={`${label}: ${idleReason ? `${idleReason} ` : ''}${hint}`}
      onContextMenu={(event) => extras?.onContextMenu(id, event)}
    >
      {children}
      {extras && <extras.Overlay id={id} />}
    </div>
  );
}
