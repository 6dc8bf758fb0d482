import type { ReactElement, ReactNode } from 'react';
import { Choice, Toggle } from '../controls/choice.js';
import { Knob } from '../controls/knob.js';
import { bridge } from '../store/bridge.js';
import { useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';

function Panel({
  title,
  name,
  children,
}: {
  title: string;
  name: string;
  children: ReactNode;
}): ReactElement {
  return (
    <section className={`panel panel-${name}`} aria-label={title}>
      <h2>{title}</h2>
      <div className="panel-controls">{children}</div>
    </section>
  );
}

export function DetectorPanel(): ReactElement {
  return (
    <Panel title="Detector" name="detector">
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
    <Panel title="Saturation" name="saturation">
      <Knob id="inputGain" />
      <Knob id="drive" size="large" />
      <Knob id="bias" size="large" />
      <Knob id="warmth" />
      <Knob id="mix" size="large" />
      <Knob id="outputGain" />
      <div className="stack">
        <Choice id="focus" as="menu" />
        <Toggle id="autoGain" />
      </div>
    </Panel>
  );
}

export function MovesPanel(): ReactElement {
  return (
    <Panel title="Envelope moves" name="moves">
      <Knob id="envDrive" size="inline" caption="Drive" />
      <Knob id="envMix" size="inline" caption="Mix" />
      <Knob id="envGain" size="inline" caption="Gain" />
      <div className="divider" />
      <Knob id="wah" size="inline" />
      <Knob id="wahLow" size="inline" caption="Low" />
      <Knob id="wahHigh" size="inline" caption="High" />
      <Knob id="wahQ" size="inline" caption="Q" />
    </Panel>
  );
}

function MatchButton(): ReactElement {
  const isFixed = useStore(
    ({ parameters }) => parameters.autoGain === 'on' && parameters.autoGainMode === 'fixed',
  );
  const isMatching = useSignal((signal) => signal.isMatching);
  return (
    <button
      className="toggle match"
      aria-pressed={isFixed && isMatching}
      disabled={!isFixed}
      data-hint="Learn the fixed auto gain again, from the next 3 s of sound."
      onClick={() => void bridge.matchLevel()}
    >
      Match
    </button>
  );
}

export function MonitorPanel(): ReactElement {
  return (
    <Panel title="Engine" name="monitor">
      <Choice id="autoGainMode" as="menu" caption="Auto gain" />
      <MatchButton />
      <Choice id="oversampling" as="menu" />
      <Choice id="listen" as="menu" />
    </Panel>
  );
}
