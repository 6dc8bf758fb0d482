import { useEffect, type ReactElement } from 'react';
import { PARAMETERS } from '../../dsp/parameters/index.js';
import { live } from '../store/live.js';
import { useStore } from '../store/store.js';
import { Canvas, clear, type Surface } from './canvas.js';
import { CrossoverHandle } from './crossover-handle.js';
import { drawSpectrum, MARGIN } from './spectrum-drawing.js';

function draw(surface: Surface): void {
  const { input, output } = live.spectra;
  input.advance(surface.elapsedSeconds);
  output.advance(surface.elapsedSeconds);
  clear(surface);
  drawSpectrum(surface, input.levelsDb, output.levelsDb, useStore.getState().parameters);
}

function Legend(): ReactElement {
  const crossovers = useStore(({ parameters: { split, splitLow, splitHigh } }) =>
    split === 'on'
      ? `${PARAMETERS.splitLow.format(splitLow)} · ${PARAMETERS.splitHigh.format(splitHigh)}`
      : 'Split off',
  );
  return (
    <div className="spectrum-legend">
      <span className="swatch-input">Input</span>
      <span className="swatch-output">Output</span>
      <span className="spacer" />
      {crossovers}
    </div>
  );
}

export function Spectrum(): ReactElement {
  // Nothing is measured while another view is shown, so what is left from before is stale.
  useEffect(() => Object.values(live.spectra).forEach((spectrum) => spectrum.clear()), []);
  return (
    <>
      <div
        className="canvas-box"
        data-hint="The spectrum in dBFS: the input in grey, and the output in white."
      >
        <Canvas label="The spectrum of input and output" draw={draw} pace="lively" />
        <div className="crossovers" style={{ right: MARGIN.right, bottom: MARGIN.bottom }}>
          <CrossoverHandle id="splitLow" />
          <CrossoverHandle id="splitHigh" />
        </div>
      </div>
      <Legend />
    </>
  );
}
