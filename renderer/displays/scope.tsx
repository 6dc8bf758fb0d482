import type { ReactElement } from 'react';
import { DemoPicker } from '../panels/source-details.js';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { Canvas } from './canvas.js';
import { drawScope, ScopePlot } from './scope-drawing.js';

export function Scope(): ReactElement {
  const isUnlinked = useStore((state) => state.parameters.link === 'off');
  return (
    <section className="well scope" aria-label="Scope">
      <div className="toolbar">
        <DemoPicker />
      </div>
      <div className="canvas-box">
        <Canvas
          label="The waveform and its envelope"
          draw={(surface) =>
            drawScope(
              new ScopePlot(surface, live.history, {
                spanSeconds: 5,
                scale: 'db',
                isUnlinked,
                hasKey: live.frame?.hasKey ?? false,
              }),
            )
          }
        />
      </div>
    </section>
  );
}
