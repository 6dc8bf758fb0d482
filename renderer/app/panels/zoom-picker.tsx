import type { ReactElement } from 'react';
import { ZOOM_PERCENTS } from '../../../ipc/preferences.js';
import { Select } from '../../controls/select.js';
import { bridge } from '../store/bridge.js';
import { useAppStore } from '../store/store.js';

const OPTIONS = ZOOM_PERCENTS.map((percent) => [percent, `${percent} %`] as const);

export function stepZoom(steps: number): void {
  const zoomPercent =
    ZOOM_PERCENTS[ZOOM_PERCENTS.indexOf(useAppStore.getState().display.zoomPercent) + steps];
  if (zoomPercent) void bridge.setDisplay({ zoomPercent });
}

export function ZoomPicker(): ReactElement {
  const value = useAppStore((state) => state.display.zoomPercent);
  return (
    <Select
      label="Interface size"
      hint="The size of the whole interface."
      options={OPTIONS}
      value={value}
      onChange={(zoomPercent) => void bridge.setDisplay({ zoomPercent })}
    />
  );
}
