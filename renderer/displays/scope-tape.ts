import { clear, prepare, type Context } from './canvas.js';
import { drawTraces } from './scope-drawing.js';
import { ScopePlot } from './scope-plot.js';

/** Traces are drawn this far past the strip that is kept, so that their ends are not seen. */
const OVERLAP_PIXELS = 4;

/** The scope's traces, off screen. Each moment is drawn as it comes in at the right, and from then on only moved. */
export class ScopeTape {
  private readonly canvas = new OffscreenCanvas(1, 1);
  private context: Context | undefined;
  private scrolled = 0;

  /** Brings the tape up to date, and puts it on the plot's surface. */
  show(plot: ScopePlot): void {
    const { canvas } = this;
    if (plot.surface.isBlank || !this.context) {
      this.context = prepare(canvas, plot.right, plot.bottom + 1);
      this.scrolled = -Infinity;
    }
    if (plot.scrolled !== this.scrolled) this.advance(plot, this.context);
    plot.surface.context.drawImage(
      canvas,
      0,
      0,
      canvas.width / devicePixelRatio,
      canvas.height / devicePixelRatio,
    );
  }

  private advance(plot: ScopePlot, context: Context): void {
    const { width, height } = this.canvas;
    const shift = plot.scrolled - this.scrolled;
    const kept =
      shift < 0 ? 0 : Math.max(0, width - shift - Math.ceil(plot.unsettledPixels * devicePixelRatio));
    this.scrolled = plot.scrolled;

    context.save();
    context.resetTransform();
    if (kept > 0) context.drawImage(this.canvas, shift, 0, kept, height, 0, 0, kept, height);
    context.beginPath();
    context.rect(kept, 0, width - kept, height);
    context.clip();
    context.scale(devicePixelRatio, devicePixelRatio);
    const surface = { ...plot.surface, context };
    clear(surface);
    drawTraces(new ScopePlot(surface, plot.view, plot.options), kept / devicePixelRatio - OVERLAP_PIXELS);
    context.restore();
  }
}
