import { useMemo, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { PARAMETERS, type DetectorMode } from '../../dsp/index.js';
import { SCOPE_SPANS_SECONDS } from '../../ipc/preferences.js';
import { perform, withShortcut } from '../actions.js';
import { IconButton } from '../controls/icon.js';
import { Segmented } from '../controls/segmented.js';
import { Select } from '../controls/select.js';
import { bridge } from '../store/bridge.js';
import { live, useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { Canvas, isOutdated, type Surface } from './canvas.js';
import { LoudnessStrip } from './loudness-strip.js';
import { drawAxes, drawTimeLines, ScopePlot } from './scope-drawing.js';
import { drawLegend, drawReadout } from './scope-readout.js';
import { ScopeTape } from './scope-tape.js';

const MODE = PARAMETERS.detector;
const SPANS = SCOPE_SPANS_SECONDS.map((seconds) => [seconds, `${seconds} s`] as const);
const SCALES = [
  ['db', 'dB'],
  ['linear', 'Lin'],
] as const;
const COMPARISONS: (readonly [DetectorMode | null, string])[] = [
  [null, 'No overlay'],
  ...MODE.choices.map((mode) => [mode, `+ ${MODE.format(mode)}`] as const),
];

export interface ScopeProps {
  /** The window's own controls, at the two ends of the toolbar. */
  firstTool?: ReactNode;
  lastTool?: ReactNode;
  /** With fewer tools, and no loudness figures. */
  isCompact?: boolean;
}

function Toolbar({ firstTool, lastTool, isCompact }: ScopeProps): ReactElement {
  const { spanSeconds, scale, comparedMode } = useStore((state) => state.display);
  const isFrozen = useView((view) => view.isFrozen);
  const isFilling = useView((view) => view.isScopeFilling);
  const isRoomy = useView((view) => view.dialog === null || view.dialog === 'save') && !isCompact;
  return (
    <div className="toolbar">
      {firstTool}
      <div className="spacer" />
      {isRoomy && (
        <Select
          label="Overlay"
          hint="Draw a second detector mode for comparison. It does not change the sound."
          options={COMPARISONS}
          value={comparedMode}
          onChange={(next) => void bridge.setDisplay({ comparedMode: next })}
        />
      )}
      <Select
        label="Span"
        hint="How much time the scope shows."
        options={SPANS}
        value={spanSeconds}
        onChange={(next) => void bridge.setDisplay({ spanSeconds: next })}
      />
      <Segmented
        label="Scale"
        hint="Decibels, or linear with 1 at full scale."
        options={SCALES}
        value={scale}
        onChange={(next) => void bridge.setDisplay({ scale: next })}
      />
      <IconButton
        icon="freeze"
        label="Freeze"
        hint={withShortcut('Freeze the scope. The audio keeps playing.', 'freeze')}
        pressed={isFrozen}
        onClick={() => perform('freeze')}
      />
      {isRoomy && (
        <IconButton
          icon="fill"
          label="Fill the window"
          hint={withShortcut('Hide the controls, and use the window as a meter.', 'fillWindow')}
          pressed={isFilling}
          onClick={() => perform('fillWindow')}
        />
      )}
      {lastTool}
    </div>
  );
}

export function Scope(props: ScopeProps): ReactElement {
  const { spanSeconds, scale, comparedMode } = useStore((state) => state.display);
  const isUnlinked = useStore((state) => state.parameters.link === 'off');
  const hasKey = useSignal((signal) => signal.hasKey);
  const isFrozen = useView((view) => view.isFrozen);
  const history = useMemo(() => (isFrozen ? live.history.copy() : live.history), [isFrozen]);
  const [tape] = useState(() => new ScopeTape());
  const pointerX = useRef<number | null>(null);

  const draw = (surface: Surface) => {
    const plot = new ScopePlot(surface, history, {
      spanSeconds,
      scale,
      isUnlinked,
      hasKey,
      comparedName: comparedMode ? MODE.format(comparedMode) : undefined,
    });
    if (!isOutdated(surface, [plot.scrolled, pointerX.current])) return;
    if (surface.isBlank) drawAxes(plot);
    tape.show(plot);
    drawTimeLines(plot);
    plot.within(() => {
      drawLegend(plot);
      if (pointerX.current !== null) drawReadout(plot, pointerX.current);
    });
  };
  return (
    <section className="well scope" aria-label="Scope">
      <Toolbar {...props} />
      <div
        className="canvas-box"
        data-hint="The input's peaks in grey, the output's in white, and the envelope in orange. Freeze it to read values at the pointer."
      >
        <Canvas
          label="The waveform and its envelope"
          draw={draw}
          onPointerMove={({ nativeEvent }) => (pointerX.current = nativeEvent.offsetX)}
          onPointerLeave={() => (pointerX.current = null)}
        />
      </div>
      {!props.isCompact && <LoudnessStrip />}
    </section>
  );
}
