import { succeedsWithin } from '../../platform/deadline';

/** One entry's claim on a thread. */
export interface Turn {
  /** False if no thread came free in time. */
  take(): Promise<boolean>;
  /** Safe to repeat, and to call without having had the thread. */
  end(): void;
}

/** For work that is done within another's turn. */
export const WITHIN_TURN: Turn = { take: () => Promise.resolve(true), end: () => undefined };

/** Shares a process's threads among its entries, first come first served. */
export class Turns {
  private readonly line: (() => void)[] = [];

  constructor(
    private readonly threadCount: number,
    private readonly patienceMs: number,
  ) {}

  /** Joins the line. Those at its head have the threads. */
  join(): Turn {
    let admit = (): void => undefined;
    const admitted = new Promise<void>((resolve) => (admit = resolve));
    if (this.line.push(admit) <= this.threadCount) admit();
    return {
      take: () => succeedsWithin(this.patienceMs, admitted),
      end: (): void => {
        const place = this.line.indexOf(admit);
        if (place >= 0) this.line.splice(place, 1);
        this.line.at(this.threadCount - 1)?.();
      },
    };
  }
}
