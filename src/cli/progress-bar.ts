const BAR_WIDTH = 30;
const TICK_MS = 500;
const CLEAR_LINE = '\r\x1b[K';

/**
 * A bar on standard error, shown only on a terminal. It is drawn here because the usual libraries
 * return to a saved cursor position, which erases results that were printed meanwhile.
 */
export class ProgressBar {
  private readonly startedAt = performance.now();
  private readonly timer: NodeJS.Timeout | undefined;
  private done = 0;

  constructor(
    private total: number,
    private readonly unit: string,
  ) {
    if (!process.stderr.isTTY) return;
    this.timer = setInterval(() => {
      this.draw();
    }, TICK_MS).unref();
    this.draw();
  }

  /** For work that turns out to have more parts. */
  extend(parts: number): void {
    this.total += parts;
  }

  advance(): void {
    this.done++;
    this.draw();
  }

  /** Runs `print` with the bar out of the way. */
  interrupt(print: () => void): void {
    this.write('');
    print();
    this.draw();
  }

  stop(): void {
    clearInterval(this.timer);
    this.write('');
  }

  private draw(): void {
    const bar = '█'.repeat(Math.floor((BAR_WIDTH * this.done) / this.total)).padEnd(BAR_WIDTH, '░');
    const seconds = Math.floor((performance.now() - this.startedAt) / 1000);
    this.write(`${bar} ${this.done}/${this.total} ${this.unit}, ${seconds} s`);
  }

  private write(line: string): void {
    // A line that wraps could not be cleared.
    if (this.timer)
      process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  }
}
