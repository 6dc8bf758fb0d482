import { useEffect, useRef, type CanvasHTMLAttributes, type ReactElement } from 'react';
import { useAnimation, type Pace } from './animation.js';
import { COLOR, FONT } from './theme.js';

export type Context = OffscreenCanvasRenderingContext2D;

/** A canvas, measured in CSS pixels. It still holds what was drawn last. */
export interface Surface {
  context: Context;
  width: number;
  height: number;
  elapsedSeconds: number;
  /** Whether the canvas is empty, as it is at first, at a new size, and when its component has rendered. */
  isBlank: boolean;
}

interface Props extends CanvasHTMLAttributes<HTMLCanvasElement> {
  label: string;
  draw: (surface: Surface) => void;
  pace?: Pace;
}

/** Gives a canvas one pixel for each of the screen's, and empties it. */
export function prepare(canvas: OffscreenCanvas, width: number, height: number): Context {
  const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
  if (canvas.width !== across || canvas.height !== down)
    Object.assign(canvas, { width: across, height: down });
  const context = canvas.getContext('2d', { alpha: false })!;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.font = FONT;
  context.textBaseline = 'middle';
  clear({ context, width, height });
  return context;
}

/** A canvas that fills its parent. What `draw` leaves alone costs nothing. */
export function Canvas({ label, draw, pace, ...attributes }: Props): ReactElement {
  const element = useRef<HTMLCanvasElement>(null);
  const canvas = useRef<OffscreenCanvas>(null);
  const size = useRef({ width: 0, height: 0 });
  const drawn = useRef<{ context: Context; pixelRatio: number }>(undefined);

  useEffect(() => void (drawn.current = undefined));
  useEffect(() => {
    const forget = () => (drawn.current = undefined);
    const observer = new ResizeObserver(([{ contentRect }]) => {
      size.current = contentRect;
      forget();
    });
    observer.observe(element.current!);
    // Its pictures then go straight to the compositor. Otherwise the page around it is painted again with each.
    canvas.current = element.current!.transferControlToOffscreen();
    // A graphics driver that restarts takes the picture with it.
    canvas.current.addEventListener('contextrestored', forget);
    return () => observer.disconnect();
  }, []);

  useAnimation((elapsedSeconds) => {
    const { width, height } = size.current;
    if (!canvas.current || width === 0 || height === 0) return;
    const kept = drawn.current?.pixelRatio === devicePixelRatio ? drawn.current : undefined;
    drawn.current = kept ?? { context: prepare(canvas.current, width, height), pixelRatio: devicePixelRatio };
    draw({ context: drawn.current.context, width, height, elapsedSeconds, isBlank: !kept });
  }, pace);

  return <canvas ref={element} role="img" aria-label={label} {...attributes} />;
}

export function clear({ context, width, height }: Pick<Surface, 'context' | 'width' | 'height'>): void {
  context.fillStyle = COLOR.well;
  context.fillRect(0, 0, width + 1, height + 1);
}

const subjects = new WeakMap<Context, string>();

/** Whether the canvas shows anything other than `subject`, which is all that its picture depends on. */
export function isOutdated({ context, isBlank }: Surface, subject: unknown[]): boolean {
  const [before, now] = [subjects.get(context), subject.join()];
  subjects.set(context, now);
  return isBlank || before !== now;
}

/** A line one screen pixel thick, on the pixel grid. Give it a width or a height of 0. */
export function hairline(
  { context }: Surface,
  x: number,
  y: number,
  width: number,
  height: number,
  color: string,
): void {
  const pixel = 1 / devicePixelRatio;
  context.fillStyle = color;
  context.fillRect(
    Math.round(x / pixel) * pixel,
    Math.round(y / pixel) * pixel,
    width || pixel,
    height || pixel,
  );
}

export function caption(
  { context }: Surface,
  text: string,
  x: number,
  y: number,
  align: CanvasTextAlign,
  color: string = COLOR.label,
): void {
  context.fillStyle = color;
  context.textAlign = align;
  context.fillText(text, x, y);
}

/** A scale's labels, from the top down and ending at `x`. One that would touch the last is left out. */
export function scaleLabels(surface: Surface, x: number, marks: [y: number, label: string][]): void {
  let lastY = -Infinity;
  for (const [y, label] of marks) {
    if (y - lastY >= 11) caption(surface, label, x, (lastY = y), 'right');
  }
}
