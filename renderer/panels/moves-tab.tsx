import type { ReactElement } from 'react';
import { Knob } from '../controls/knob.js';
import { DuckingReadout } from '../displays/effect-readouts.js';
import { TabGroup } from './tab-group.js';

export function MovesTab(): ReactElement {
  return (
    <>
      <TabGroup title="Depth">
        <Knob id="envDrive" size="inline" caption="Drive" />
        <Knob id="envMix" size="inline" caption="Mix" />
        <Knob id="envGain" size="inline" caption="Gain" />
        <DuckingReadout />
      </TabGroup>
      <TabGroup title="Filter">
        <Knob id="wah" size="inline" />
        <Knob id="wahLow" size="inline" caption="Low" />
        <Knob id="wahHigh" size="inline" caption="High" />
        <Knob id="wahQ" size="inline" caption="Q" />
      </TabGroup>
    </>
  );
}
