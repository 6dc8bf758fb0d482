import { useRef, type KeyboardEvent, type PointerEvent, type ReactElement } from 'react';
import { clamp } from '../../../dsp/core/math.js';
import { peakOf } from '../../../dsp/meters/peak.js';
import type { LoadedFile, Region } from '../../../ipc/state.js';
import { bridge } from '../store/bridge.js';
import { liveStream } from '../store/live-stream.js';
import { useAppStore } from '../store/store.js';
import { Canvas, caption, clear, isOutdated, type Surface } from '../../displays/canvas.js';
import { formatTime } from '../../displays/format.js';
import { COLOR } from '../../displays/theme.js';

/** A shorter drag is a click. */
const DRAG_PIXELS = 4;
const KEY_SECONDS: Readonly<Record<string, number>> = {
  ArrowRight: 5,
  ArrowLeft: -5,
  Home: -Infinity,
  End: Infinity,
};

/** Where the player is: at its last seek, until the engine reports from there. */
export function playheadSeconds(): number {
  const { transport } = useAppStore.getState();
  const position = liveStream.filePosition;
  return position?.cue === transport.cue && Number.isFinite(position.seconds)
    ? position.seconds
    : transport.seconds;
}

function draw(surface: Surface, duration: number, overview: Float32Array | null, draft: Region | null): void {
  const { context, width, height } = surface;
  const { transport } = useAppStore.getState();
  const xOf = (seconds: number) => Math.round((width * seconds) / duration);
  const region = draft ?? transport.region;
  const playheadX = xOf(playheadSeconds());
  const subject = [playheadX, region?.start, region?.end, !draft, transport.isLooping];
  if (!isOutdated(surface, subject)) return;
  clear(surface);
  if (region) {
    context.fillStyle = draft || transport.isLooping ? COLOR.emberRegion : COLOR.grid;
    context.fillRect(xOf(region.start), 0, xOf(region.end) - xOf(region.start), height);
  }
  if (!overview) caption(surface, 'Reading the waveform…', width / 2, height / 2, 'center');
  const top = overview ? clamp(peakOf(overview), 0.1, 1) : 1;
  for (let x = 0; overview && x < width; x++) {
    const peak = peakOf(
      overview,
      Math.floor((x * overview.length) / width),
      Math.min(overview.length, Math.ceil(((x + 1) * overview.length) / width)),
    );
    const tall = Math.max(1, Math.min(1, peak / top) * (height - 6));
    context.fillStyle = x < playheadX ? COLOR.dry : COLOR.dryMid;
    context.fillRect(x, (height - tall) / 2, 1, tall);
  }
  context.fillStyle = COLOR.ember;
  context.fillRect(clamp(playheadX - 1, 0, width - 2), 0, 2, height);
}

/** The whole file. A click seeks, and a drag marks a loop. */
export function Overview({ file }: { file: LoadedFile }): ReactElement {
  const drag = useRef<{ x: number; seconds: number; region: Region | null } | null>(null);
  const overview = useAppStore((state) => state.overview);
  const slider = useRef<HTMLDivElement>(null);
  const secondsAt = ({ currentTarget, clientX }: PointerEvent) => {
    const { left, width } = currentTarget.getBoundingClientRect();
    return file.seconds * clamp((clientX - left) / width, 0, 1);
  };

  const onKeyDown = ({ key }: KeyboardEvent) => {
    const now = playheadSeconds();
    const { start, end } = useAppStore.getState().transport.region ?? { start: 0, end: file.seconds };
    if (key in KEY_SECONDS) void bridge.seek(clamp(now + KEY_SECONDS[key], 0, file.seconds));
    if (key === '[' && now < file.seconds)
      void bridge.setLoop({ isLooping: true, region: { start: now, end: end > now ? end : file.seconds } });
    if (key === ']' && now > 0)
      void bridge.setLoop({ isLooping: true, region: { start: start < now ? start : 0, end: now } });
    if (key === 'Delete' || key === 'Backspace') void bridge.setLoop({ isLooping: false, region: null });
  };

  return (
    <div
      ref={slider}
      className="well overview"
      role="slider"
      tabIndex={0}
      aria-label="Position"
      aria-valuemin={0}
      aria-valuemax={Math.ceil(file.seconds)}
      aria-valuenow={0}
      data-hint="Click to seek, drag to loop, double-click to clear the loop. Keys: arrows seek, [ and ] set the loop, Delete clears it."
      onKeyDown={onKeyDown}
      onDoubleClick={() => void bridge.setLoop({ isLooping: false, region: null })}
      onPointerDown={(event) => {
        if (event.button !== 0) return;
        event.currentTarget.setPointerCapture(event.pointerId);
        drag.current = { x: event.clientX, seconds: secondsAt(event), region: null };
      }}
      onPointerMove={(event) => {
        const ends = [drag.current?.seconds ?? 0, secondsAt(event)];
        if (drag.current)
          drag.current.region =
            Math.abs(event.clientX - drag.current.x) >= DRAG_PIXELS && ends[0] !== ends[1]
              ? { start: Math.min(...ends), end: Math.max(...ends) }
              : null;
      }}
      onLostPointerCapture={() => {
        if (drag.current?.region) void bridge.setLoop({ isLooping: true, region: drag.current.region });
        else if (drag.current) void bridge.seek(drag.current.seconds);
        drag.current = null;
      }}
    >
      <div className="canvas-box">
        <Canvas
          label="The waveform of the file"
          pace="calm"
          draw={(surface) => {
            const seconds = Math.floor(playheadSeconds());
            if (slider.current && slider.current.ariaValueText !== formatTime(seconds))
              Object.assign(slider.current, {
                ariaValueNow: String(seconds),
                ariaValueText: formatTime(seconds),
              });
            draw(surface, file.seconds, overview, drag.current?.region ?? null);
          }}
        />
      </div>
    </div>
  );
}
