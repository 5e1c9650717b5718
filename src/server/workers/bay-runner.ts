import { Inject, Injectable } from '@nestjs/common';
import type { Logger } from '../../platform/logger';
import { SolverPool } from '../../platform/solver-pool';
import { quote } from '../../yard/phrases';
import { LOGGER } from '../infrastructure.module';
import type { Interruption } from '../jobs/attempt';
import { JobBays } from '../jobs/job-bays';
import { JobLifecycle } from '../jobs/job-lifecycle';
import { Searches } from './searches';
import type { Turn } from './turns';

/** Plans one bay of a yard. If it fails, so does the yard's job. */
@Injectable()
export class BayRunner {
  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly bays: JobBays,
    private readonly searches: Searches,
    private readonly pool: SolverPool,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  /** Returns why the bay must be planned again, if it must. */
  async run(jobId: string, ordinal: number, turn: Turn): Promise<Interruption | undefined> {
    if (!(await turn.take())) return 'busy';
    const claimed = await this.bays.claim(jobId, ordinal);
    if (!claimed) return undefined;

    const { part, attempt } = claimed;
    const end = await this.searches.run(attempt, (controls) => this.pool.planPart(part, controls));
    turn.end();
    if (end.status === 'again') {
      await this.bays.release(jobId, ordinal, { interruption: end.reason });
      return end.reason;
    }
    if (end.status === 'failed') {
      const error = {
        ...end.error,
        message: `Bay ${quote(part.bays[0].id)} failed. ${end.error.message}`,
      };
      await this.searches.store(() => this.lifecycle.end(jobId, { status: 'failed', error }));
      this.logger.warn({ jobId, ...error }, 'A job failed');
    } else {
      await this.searches.store(() =>
        this.bays.release(jobId, ordinal, { plan: end.result, events: end.events }),
      );
    }
    return undefined;
  }
}
