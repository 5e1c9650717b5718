import { join } from 'node:path';
import { Piscina } from 'piscina';
import { YardplanError } from '../yard/errors';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';
import { PACKAGE_ROOT } from './package-info';
import type { SolverOutcome, SolverTask } from './solver-thread';

/** Plans on threads. A search on the event loop would starve requests and lose the queue's locks. */
export class SolverPool {
  private readonly threads: Piscina<SolverTask, SolverOutcome>;

  constructor(threadCount: number) {
    this.threads = new Piscina({
      filename: join(PACKAGE_ROOT, 'dist/platform/solver-thread.js'),
      minThreads: threadCount,
      maxThreads: threadCount,
    });
  }

  /** Once `stop` fires, the search ends early with its best plan. A dead thread is a plain error. */
  async plan(problem: Problem, stop?: AbortSignal): Promise<Plan> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const raiseFlag = (): void => void Atomics.store(stopFlag, 0, 1);
    if (stop?.aborted) raiseFlag();
    stop?.addEventListener('abort', raiseFlag);
    try {
      const outcome = await this.threads.run({ problem, stopFlag });
      if ('error' in outcome) throw new YardplanError(outcome.error.code, outcome.error.message);
      return outcome.plan;
    } finally {
      stop?.removeEventListener('abort', raiseFlag);
    }
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }
}
