const BAR_WIDTH = 30;
const CLEAR_LINE = '\r\x1b[K';

/** A progress bar on standard error, if that is a terminal. */
export class ProgressBar {
  private percent = -1;

  readonly show = (progress: number, detail = ''): void => {
    const percent = Math.floor(100 * progress);
    if (!process.stderr.isTTY || percent === this.percent) return;
    this.percent = percent;
    process.stderr.write(
      `${CLEAR_LINE}${'█'.repeat(Math.round(BAR_WIDTH * progress)).padEnd(BAR_WIDTH, '░')} ${percent} %  ${detail}`.trimEnd(),
    );
  };

  /** Makes way for a line of text. The next `show` draws the bar again. */
  readonly clear = (): void => {
    if (this.percent >= 0) process.stderr.write(CLEAR_LINE);
    this.percent = -1;
  };
}
