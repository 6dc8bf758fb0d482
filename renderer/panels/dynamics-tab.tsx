import type { ReactElement } from 'react';
import { Toggle } from '../controls/choice.js';
import { Knob } from '../controls/knob.js';
import { ReductionMeter } from '../displays/reduction-meter.js';
import { TabGroup } from './tab-group.js';

export function DynamicsTab(): ReactElement {
  return (
    <>
      <TabGroup title="Transients">
        <Knob id="punch" size="inline" />
        <Knob id="sustain" size="inline" />
      </TabGroup>
      <TabGroup title="Peaks">
        <Toggle id="limiter" />
        <Knob id="ceiling" size="inline" />
        <ReductionMeter />
      </TabGroup>
    </>
  );
}
