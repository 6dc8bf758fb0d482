import type { ReactElement } from 'react';
import { Segmented } from '../controls/segmented.js';
import { bridge } from '../store/bridge.js';
import { useStore } from '../store/store.js';
import { Harmonics } from './harmonics.js';
import { Spectrum } from './spectrum.js';
import { TransferCurve } from './transfer-curve.js';

const VIEWS = [
  ['curve', 'Curve'],
  ['harmonics', 'Harmonics'],
  ['spectrum', 'Spectrum'],
] as const;

export function SideView(): ReactElement {
  const sideView = useStore((state) => state.display.sideView);
  return (
    <section className="well side-view" aria-label="Curve, harmonics and spectrum">
      <div className="toolbar">
        <Segmented
          label="View"
          hint="The live transfer curve, the harmonics of a test tone, or the spectrum with the bands."
          options={VIEWS}
          value={sideView}
          onChange={(next) => void bridge.setDisplay({ sideView: next })}
        />
      </div>
      {sideView === 'curve' && <TransferCurve />}
      {sideView === 'harmonics' && <Harmonics />}
      {sideView === 'spectrum' && <Spectrum />}
    </section>
  );
}
