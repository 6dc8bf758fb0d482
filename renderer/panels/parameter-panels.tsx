import type { ReactElement, ReactNode } from 'react';
import { Choice } from '../controls/choice.js';
import { Knob } from '../controls/knob.js';

function Panel({
  title,
  name,
  beside,
  children,
}: {
  title: string;
  name: string;
  /** A control that shares the title's line. */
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
    <Panel title="Detector" name="detector" beside={beside}>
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
    <Panel title="Saturation" name="saturation" beside={<Choice id="style" as="segments" />}>
      <Knob id="inputGain" />
      <Knob id="drive" size="large" />
      <Knob id="bias" size="large" />
      <Knob id="warmth" />
      <Knob id="mix" size="large" />
      <Knob id="outputGain" />
      <div className="stack">
        <Choice id="focus" as="menu" />
        <Choice id="oversampling" as="menu" />
      </div>
    </Panel>
  );
}
