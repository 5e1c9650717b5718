import { Injectable } from '@nestjs/common';
import type { Verdict } from '../../platform/queue';
import { SolverPool } from '../../platform/solver-pool';
import { quote } from '../../yard/phrases';
import { JobBays } from '../jobs/job-bays';
import { JobLifecycle } from '../jobs/job-lifecycle';
import { Searches } from './searches';

/** Plans one bay of a yard. If it fails, so does the yard's job. */
@Injectable()
export class BayRunner {
  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly bays: JobBays,
    private readonly searches: Searches,
    private readonly pool: SolverPool,
  ) {}

  async run(jobId: string, ordinal: number): Promise<Verdict> {
    await this.lifecycle.markRunning(jobId);
    const bay = await this.bays.claim(jobId, ordinal);
    if (!bay) return 'done';

    const end = await this.searches.run(jobId, bay.attempts, (stop) =>
      this.pool.planPart(bay.part, stop),
    );
    if (end.status === 'succeeded') await this.bays.store(jobId, ordinal, end.result);
    if (end.status === 'failed') {
      const message = `Bay ${quote(bay.part.bays[0].id)} failed. ${end.error.message}`;
      await this.lifecycle.end(jobId, { status: 'failed', error: { ...end.error, message } });
    }
    return end.status === 'again' ? 'again' : 'done';
  }
}
