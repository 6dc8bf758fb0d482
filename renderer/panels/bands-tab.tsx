import type { ReactElement } from 'react';
import { specOf } from '../../dsp/parameters/index.js';
import { Choice, Toggle } from '../controls/choice.js';
import type { BANDS } from '../controls/idle.js';
import { Knob } from '../controls/knob.js';
import { ParameterControl } from '../controls/parameter-control.js';
import { setParameter } from '../store/edits.js';
import { useStore } from '../store/store.js';
import { TabGroup } from './tab-group.js';

function BandGroup({ band }: { band: (typeof BANDS)[number] }): ReactElement {
  const isSoloed = useStore((state) => state.parameters.solo === band);
  const solo = (
    <ParameterControl id="solo">
      <button
        className="solo"
        aria-label={`Solo ${band}`}
        aria-pressed={isSoloed}
        onClick={() => setParameter('solo', isSoloed ? 'off' : band)}
      >
        Solo
      </button>
    </ParameterControl>
  );
  return (
    <TabGroup title={specOf('solo').format(band)} action={solo}>
      <Knob id={`${band}Drive`} size="compact" caption="Drive" />
      <Knob id={`${band}Mix`} size="compact" caption="Mix" />
      <Knob id={`${band}Gain`} size="compact" caption="Gain" />
    </TabGroup>
  );
}

const CROSSOVER_NOTES = {
  steep: 'Does not sum with a dry track',
  gentle: 'Sums with a dry track',
  linear: 'Sums with a dry track, adds about 45 ms',
};

function SplitControls(): ReactElement {
  const crossover = useStore((state) => state.parameters.crossover);
  const isSplit = useStore((state) => state.parameters.split === 'on');
  const unsplitNote = crossover === 'linear' && 'Adds about 45 ms, with Split off too';
  return (
    <div className="split">
      <Toggle id="split" />
      <Choice id="crossover" as="menu" hasCaption={false} />
      <p className={isSplit && crossover === 'steep' ? 'caution' : undefined} data-field="crossover-note">
        {isSplit ? CROSSOVER_NOTES[crossover] : unsplitNote}
      </p>
    </div>
  );
}

export function BandsTab(): ReactElement {
  return (
    <>
      <SplitControls />
      <BandGroup band="low" />
      <Knob id="splitLow" size="compact" caption="Crossover" />
      <BandGroup band="mid" />
      <Knob id="splitHigh" size="compact" caption="Crossover" />
      <BandGroup band="high" />
    </>
  );
}
