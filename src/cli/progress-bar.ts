import { clearLine, cursorTo } from 'node:readline';
import { Presets, SingleBar } from 'cli-progress';

/** A bar on standard error. It shows only on a terminal. */
export class ProgressBar {
  private readonly bar = new SingleBar(
    {
      format: '{bar} {value}/{total} {unit}, {duration_formatted}',
      barsize: 30,
      clearOnComplete: true,
      forceRedraw: true,
      // The bar would otherwise turn wrapping off, and an interrupt would leave it so.
      linewrap: true,
    },
    Presets.shades_classic,
  );

  constructor(total: number, unit: string) {
    this.bar.start(total, 0, { unit });
  }

  advance(): void {
    this.bar.increment();
  }

  /** Clears the bar's line for other output. It draws itself again shortly. */
  makeRoom(): void {
    if (!process.stderr.isTTY) return;
    cursorTo(process.stderr, 0);
    clearLine(process.stderr, 0);
  }

  stop(): void {
    this.bar.stop();
  }
}
