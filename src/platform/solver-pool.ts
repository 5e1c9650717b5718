import { join } from 'node:path';
import { Piscina } from 'piscina';
import { admit } from '../scheduling/admission';
import { splitProblem } from '../scheduling/split-problem';
import type { BayPlan } from '../solver/solve-bay';
import { YardplanError } from '../yard/errors';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';
import { PACKAGE_ROOT } from './package-info';
import type * as SolverThread from './solver-thread';
import type { SolverOutcome, SolverTask } from './solver-thread';

/**
 * Plans on threads. A search on the event loop would starve requests and lose the queue's locks.
 * Once `stop` fires, a search ends early with its best plan. A thread's death is a plain error.
 */
export class SolverPool {
  private readonly threads: Piscina<SolverTask, unknown>;

  constructor(threadCount: number) {
    this.threads = new Piscina({
      filename: join(PACKAGE_ROOT, 'dist/platform/solver-thread.js'),
      name: 'whole',
      // Threads start as they are needed, and then keep their compiled code.
      minThreads: 1,
      maxThreads: threadCount,
      idleTimeout: Infinity,
    });
  }

  /** On one thread, however many bays it has. */
  plan(problem: Problem, stop?: AbortSignal): Promise<Plan> {
    return this.run('whole', problem, [], stop);
  }

  planPart(part: Problem, stop?: AbortSignal): Promise<BayPlan> {
    return this.run('part', part, [], stop);
  }

  join(problem: Problem, bayPlans: readonly BayPlan[]): Promise<Plan> {
    return this.run('join', problem, bayPlans);
  }

  /** With its bays spread over all the threads. */
  async planSpread(problem: Problem, onBayPlanned: () => void): Promise<Plan> {
    if (problem.bays.length === 1) return this.plan(problem);
    const parts = splitProblem(admit(problem));
    return this.join(
      problem,
      await Promise.all(parts.map((part) => this.planPart(part).finally(onBayPlanned))),
    );
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private async run<Result>(
    name: keyof typeof SolverThread,
    problem: Problem,
    bayPlans: readonly BayPlan[],
    stop?: AbortSignal,
  ): Promise<Result> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const raiseFlag = (): void => void Atomics.store(stopFlag, 0, 1);
    if (stop?.aborted) raiseFlag();
    stop?.addEventListener('abort', raiseFlag);
    try {
      const outcome = (await this.threads.run(
        { problem, bayPlans, stopFlag },
        { name },
      )) as SolverOutcome<Result>;
      if ('error' in outcome) throw new YardplanError(outcome.error.code, outcome.error.message);
      return outcome.result;
    } finally {
      stop?.removeEventListener('abort', raiseFlag);
    }
  }
}
