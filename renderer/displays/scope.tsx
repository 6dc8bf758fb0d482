import { useRef, useState, type ReactElement, type ReactNode } from 'react';
import { PARAMETERS, type DetectorMode } from '../../dsp/index.js';
import { perform, withShortcut } from '../actions.js';
import { IconButton } from '../controls/icon.js';
import { Segmented } from '../controls/segmented.js';
import { Select } from '../controls/select.js';
import { bridge } from '../store/bridge.js';
import { useSignal } from '../store/live.js';
import { useStore } from '../store/store.js';
import { useView } from '../store/view.js';
import { Canvas, clear, isOutdated, type Surface } from './canvas.js';
import { LoudnessStrip } from './loudness-strip.js';
import { drawAxes, drawTimeLines, drawTraces } from './scope-drawing.js';
import { spansFor, useScopeGestures } from './scope-gestures.js';
import { HitStrip } from './scope-hit-strip.js';
import { ScopePlot } from './scope-plot.js';
import { drawCursors, drawLegend, drawReadout } from './scope-readout.js';
import { currentView, useScope } from './scope-state.js';
import { ScopeTape } from './scope-tape.js';
import { DETAIL_UNDER_SECONDS } from './scope-view.js';

const MODE = PARAMETERS.detector;
const HIT_SPAN_SECONDS = 0.2;
const HINTS = {
  running:
    'The input in grey, the output in white, and the envelope in orange. The wheel zooms. Freeze it to set cursors.',
  triggered:
    'Earlier hits are the faint lines. The wheel zooms, a click sets a cursor, and a double-click clears the cursors.',
  frozen: 'The wheel zooms and a drag pans. A click sets a cursor, and a double-click clears the cursors.',
};
const spanLabelOf = (seconds: number) => (seconds < 1 ? `${1000 * seconds} ms` : `${seconds} s`);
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
  const { spanSeconds, scale, comparedMode, isTriggered, showsGain } = useStore((state) => state.display);
  const frozen = useScope((scope) => scope.frozen);
  const isFilling = useView((view) => view.isScopeFilling);
  const isRoomy = useView((view) => view.dialog === null || view.dialog === 'save') && !isCompact;
  return (
    <div className="toolbar">
      {firstTool}
      <div className="spacer" />
      {isRoomy && (
        <Select
          label="Overlay"
          hint={
            frozen
              ? 'A frozen picture keeps the overlay that it was measured with.'
              : 'Draw a second detector mode for comparison. It does not change the sound.'
          }
          disabled={frozen !== null}
          options={COMPARISONS}
          value={frozen ? frozen.comparedMode : comparedMode}
          onChange={(next) => void bridge.setDisplay({ comparedMode: next })}
        />
      )}
      <Select
        label="Span"
        hint="How much time the scope shows."
        options={spansFor(isTriggered).map((seconds) => [seconds, spanLabelOf(seconds)] as const)}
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
      {isRoomy && (
        <>
          <IconButton
            icon="gain"
            label="Gain trace"
            hint="Draw what the saturation and the limiter take off: output against input, without Input, Output and auto gain."
            pressed={showsGain}
            onClick={() => bridge.setDisplay({ showsGain: !showsGain })}
          />
          <IconButton
            icon="trigger"
            label="Trigger"
            hint="Hold each hit still at the left, and show its peak, rise and fall."
            pressed={isTriggered}
            onClick={() =>
              bridge.setDisplay({
                isTriggered: !isTriggered,
                ...(!spansFor(true).includes(spanSeconds) && { spanSeconds: HIT_SPAN_SECONDS }),
              })
            }
          />
        </>
      )}
      <IconButton
        icon="freeze"
        label="Freeze"
        hint={withShortcut('Freeze the scope. The audio keeps playing.', 'freeze')}
        pressed={frozen !== null}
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
  const { spanSeconds, scale, comparedMode, isTriggered, showsGain } = useStore((state) => state.display);
  const isUnlinked = useStore((state) => state.parameters.link === 'off');
  const hasKey = useSignal((signal) => signal.hasKey);
  const { frozen, cursors } = useScope();
  const traces = frozen ?? { isUnlinked, hasKey, comparedMode };
  const [tape] = useState(() => new ScopeTape());
  const pointerX = useRef<number | null>(null);
  const gestures = useScopeGestures(pointerX);
  const showsHit =
    isTriggered || cursors.length > 0 || (frozen !== null && spanSeconds < DETAIL_UNDER_SECONDS);

  const draw = (surface: Surface) => {
    const view = currentView();
    const plot = new ScopePlot(surface, view, {
      scale,
      showsGain,
      isUnlinked: traces.isUnlinked,
      hasKey: traces.hasKey,
      comparedName: traces.comparedMode ? MODE.format(traces.comparedMode) : undefined,
    });
    if (!isOutdated(surface, [plot.scrolled, isTriggered && plot.filled, pointerX.current])) return;
    // Only a long span that runs has enough in common with its last picture to be worth moving.
    if (!isTriggered && spanSeconds >= DETAIL_UNDER_SECONDS) {
      if (surface.isBlank) drawAxes(plot);
      tape.show(plot);
    } else {
      clear(surface);
      drawAxes(plot);
      plot.within(() => drawTraces(plot, 0));
    }
    drawTimeLines(plot);
    plot.within(() => {
      drawLegend(plot);
      drawCursors(plot, cursors);
      if (pointerX.current !== null) drawReadout(plot, pointerX.current);
    });
  };
  return (
    <section className="well scope" aria-label="Scope">
      <Toolbar {...props} />
      <div
        className="canvas-box"
        data-hint={frozen ? HINTS.frozen : isTriggered ? HINTS.triggered : HINTS.running}
      >
        <Canvas label="The waveform and its envelope" draw={draw} {...gestures} />
      </div>
      {!props.isCompact && (showsHit ? <HitStrip /> : <LoudnessStrip />)}
    </section>
  );
}
