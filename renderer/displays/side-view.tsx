import type { ReactElement } from 'react';
import { Segmented } from '../controls/segmented.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import { Harmonics } from './harmonics.js';
import { TransferCurve } from './transfer-curve.js';

const VIEWS = [
  ['curve', 'Curve'],
  ['harmonics', 'Harmonics'],
] as const;

export function SideView(): ReactElement {
  const sideView = useStore((state) => state.display.sideView);
  return (
    <section className="well side-view" aria-label="Curve and harmonics">
      <div className="toolbar">
        <Segmented
          label="View"
          hint="The live transfer curve, or the harmonics of a test tone."
          options={VIEWS}
          value={sideView}
          onChange={(next) => void bridge.setDisplay({ sideView: next })}
        />
      </div>
      {sideView === 'curve' ? <TransferCurve /> : <Harmonics />}
    </section>
  );
}
