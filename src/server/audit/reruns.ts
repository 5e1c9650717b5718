import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { SolverPool } from '../../platform/solver-pool';
import type { Plan } from '../../yard/plan';
import type { Problem } from '../../yard/problem';

/** Searches again on one thread of the API's own, so that an audit never delays the queue. */
@Injectable()
export class Reruns implements OnModuleDestroy {
  private pool: SolverPool | undefined;

  plan(problem: Problem, stop: AbortSignal): Promise<Plan> {
    this.pool ??= new SolverPool(1, { givesWay: true });
    return this.pool.plan(problem, { stop });
  }

  async onModuleDestroy(): Promise<void> {
    await this.pool?.close();
  }
}
