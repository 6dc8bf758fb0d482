import type { ReactElement } from 'react';
import { Choice } from '../controls/choice.js';
import { Knob } from '../controls/knob.js';
import { TabGroup } from './tab-group.js';

export function VoicingTab(): ReactElement {
  return (
    <>
      <TabGroup title="Curve">
        <Choice id="focus" as="menu" />
        <Choice id="oversampling" as="menu" />
      </TabGroup>
      <TabGroup title="Wet">
        <Knob id="lowCut" size="inline" />
        <Knob id="highCut" size="inline" />
      </TabGroup>
      <TabGroup title="Stereo">
        <Choice id="stereo" as="segments" hasCaption={false} />
        <Knob id="sideDrive" size="inline" />
        <Knob id="sideMix" size="inline" />
      </TabGroup>
    </>
  );
}
