import type { ReactElement } from 'react';
import { Choice } from '../controls/choice.js';
import { AutoGainControls } from './auto-gain-controls.js';

export function EngineControls(): ReactElement {
  return (
    <section className="engine" aria-label="Engine">
      <AutoGainControls />
      <Choice id="listen" as="menu" />
    </section>
  );
}
