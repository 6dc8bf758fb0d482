import type { ReactElement, ReactNode } from 'react';
import { Choice } from '../controls/choice.js';
import { Knob } from '../controls/knob.js';
import { PeakChangeReadout } from '../displays/effect-readouts.js';
import { CalibrateButton } from './calibrate.js';

function Panel({
  title,
  name,
  beside,
  children,
}: {
  title: string;
  name: string;
  /** What shares the title's line. */
  beside?: ReactNode;
  children: ReactNode;
}): ReactElement {
  return (
    <section className={`panel panel-${name}`} aria-label={title}>
      <div className="panel-title">
        <h2>{title}</h2>
        {beside}
      </div>
      <div className="panel-controls">{children}</div>
    </section>
  );
}

export function DetectorPanel({ beside }: { beside?: ReactNode }): ReactElement {
  return (
    <Panel
      title="Detector"
      name="detector"
      beside={
        <>
          <Knob id="keyGain" size="tiny" />
          {beside}
        </>
      }
    >
      <div className="stack">
        <Choice id="detector" as="menu" />
        <Choice id="link" as="segments" />
      </div>
      <Knob id="detectorHighpass" />
      <Knob id="attack" size="large" />
      <Knob id="release" size="large" />
      <Knob id="sensitivity" />
    </Panel>
  );
}

export function SaturationPanel(): ReactElement {
  return (
    <Panel
      title="Saturation"
      name="saturation"
      beside={
        <>
          <PeakChangeReadout />
          <Choice id="style" as="segments" />
        </>
      }
    >
      <div className="stack calibration">
        <Knob id="calibration" size="inline" />
        <CalibrateButton />
      </div>
      <Knob id="inputGain" />
      <Knob id="drive" size="large" />
      <Knob id="bias" size="large" />
      <Knob id="warmth" />
      <Knob id="tone" />
      <Knob id="mix" size="large" />
      <Knob id="outputGain" />
    </Panel>
  );
}
