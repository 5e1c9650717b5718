import { join } from 'node:path';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { admit } from '../scheduling/admission';
import { splitProblem } from '../scheduling/split-problem';
import type { TalliedPlan } from '../scheduling/tallies';
import type { BayPlan, Improvement } from '../solver/solve-bay';
import type { Plan } from '../yard/plan';
import type { Problem } from '../yard/problem';
import { PACKAGE_ROOT } from './package-info';
import type * as SolverThread from './solver-thread';
import type { SolverTask } from './solver-thread';
import { type Outcome, resultOf } from './thread-outcome';

const NICENESS = 6;

export interface Controls {
  /** Once it fires, a search ends early with its best plan. */
  stop?: AbortSignal;
  onImprovement?: (improvement: Improvement) => void;
}

/**
 * Plans on threads. A search on the event loop would starve requests and lose the queue's locks.
 * A thread's death is a plain error.
 */
export class SolverPool {
  private readonly threads: Piscina<SolverTask, unknown>;

  /** Threads that give way let requests and the database go first when every core is searching. */
  constructor(threadCount: number, { givesWay = false } = {}) {
    this.threads = new Piscina({
      filename: join(PACKAGE_ROOT, 'dist/platform/solver-thread.js'),
      name: 'whole',
      // Threads start as they are needed, and then keep their compiled code.
      minThreads: 1,
      maxThreads: threadCount,
      idleTimeout: Infinity,
      // Elsewhere, it would apply to the whole process.
      niceIncrement: givesWay && process.platform === 'linux' ? NICENESS : 0,
    });
  }

  /** On one thread, however many bays it has. */
  plan(problem: Problem, controls?: Controls): Promise<Plan> {
    return this.run('whole', problem, [], controls);
  }

  planPart(part: Problem, controls?: Controls): Promise<BayPlan> {
    return this.run('part', part, [], controls);
  }

  /** Joins the plans of the problem's bays, or plans it whole if there are none. */
  planTallied(
    problem: Problem,
    bayPlans: readonly BayPlan[],
    controls: Controls,
  ): Promise<TalliedPlan> {
    return this.run('tallied', problem, bayPlans, controls);
  }

  /** With its bays spread over all the threads. */
  async planSpread(problem: Problem, onBayPlanned: () => void): Promise<Plan> {
    if (problem.bays.length === 1) return this.plan(problem);
    const parts = splitProblem(admit(problem));
    const planned = parts.map((part) => this.planPart(part).finally(onBayPlanned));
    return this.run('whole', problem, await Promise.all(planned));
  }

  close(): Promise<void> {
    return this.threads.destroy();
  }

  private async run<Result>(
    name: keyof typeof SolverThread,
    problem: Problem,
    bayPlans: readonly BayPlan[],
    { stop, onImprovement }: Controls = {},
  ): Promise<Result> {
    const stopFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    const raiseFlag = (): void => void Atomics.store(stopFlag, 0, 1);
    if (stop?.aborted) raiseFlag();
    stop?.addEventListener('abort', raiseFlag);
    const news = onImprovement && listenForNews(onImprovement);
    try {
      const outcome = await this.threads.run(
        { problem, bayPlans, stopFlag, news: news?.port },
        { name, transferList: news ? [news.port] : [] },
      );
      return resultOf(outcome as Outcome<Result>);
    } finally {
      news?.close();
      stop?.removeEventListener('abort', raiseFlag);
    }
  }
}

function listenForNews(onImprovement: (improvement: Improvement) => void): {
  port: MessageChannel['port2'];
  close(): void;
} {
  const { port1: inbox, port2: port } = new MessageChannel();
  inbox.on('message', onImprovement);
  return {
    port,
    // The result travels by another port, and can overtake the last improvements.
    close(): void {
      for (let late; (late = receiveMessageOnPort(inbox));)
        onImprovement(late.message as Improvement);
      inbox.close();
    },
  };
}
