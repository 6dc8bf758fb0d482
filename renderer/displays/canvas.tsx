import { useEffect, useRef, type CanvasHTMLAttributes, type ReactElement } from 'react';
import { useAnimation } from './animation.js';
import { COLOR, FONT } from './theme.js';

/** A cleared canvas, measured in CSS pixels. */
export interface Surface {
  context: CanvasRenderingContext2D;
  width: number;
  height: number;
  elapsedSeconds: number;
}

interface Props extends CanvasHTMLAttributes<HTMLCanvasElement> {
  label: string;
  draw: (surface: Surface) => void;
  /** For a picture that moves slowly, and would look no better at every frame. */
  isCalm?: boolean;
}

const CALM_SECONDS = 0.045;

/** A canvas that fills its parent, has one pixel for each of the screen's, and redraws with each frame. */
export function Canvas({ label, draw, isCalm, ...attributes }: Props): ReactElement {
  const canvas = useRef<HTMLCanvasElement>(null);
  const age = useRef(0);
  const size = useRef({ width: 0, height: 0 });

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => (size.current = contentRect));
    observer.observe(canvas.current!);
    return () => observer.disconnect();
  }, []);

  useAnimation((stepSeconds) => {
    age.current += stepSeconds;
    if (isCalm && age.current < CALM_SECONDS) return;
    const elapsedSeconds = age.current;
    age.current = 0;
    const { width, height } = size.current;
    const element = canvas.current;
    if (!element || width === 0 || height === 0) return;
    const [across, down] = [Math.round(width * devicePixelRatio), Math.round(height * devicePixelRatio)];
    if (element.width !== across || element.height !== down)
      Object.assign(element, { width: across, height: down });
    const context = element.getContext('2d', { alpha: false })!;
    context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    context.fillStyle = COLOR.well;
    context.fillRect(0, 0, width + 1, height + 1);
    context.font = FONT;
    context.textBaseline = 'middle';
    draw({ context, width, height, elapsedSeconds });
  });

  return <canvas ref={canvas} role="img" aria-label={label} {...attributes} />;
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
