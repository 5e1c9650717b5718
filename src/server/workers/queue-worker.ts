import {
  Inject,
  Injectable,
  type OnApplicationBootstrap,
  type OnModuleDestroy,
} from '@nestjs/common';
import { succeedsWithin } from '../../platform/deadline';
import { type Consumer, JobQueue } from '../../platform/queue';
import type { Settings } from '../../platform/settings';
import { SolverPool } from '../../platform/solver-pool';
import { SETTINGS } from '../infrastructure.module';
import { BayRunner } from './bay-runner';
import { JobRunner } from './job-runner';
import { Searches } from './searches';

const DRAIN_MS = 3000;
const HAND_BACK_MS = 3000;

/** Takes jobs from the queue, one for each thread, until the process stops. */
@Injectable()
export class QueueWorker implements OnApplicationBootstrap, OnModuleDestroy {
  private consumer: Consumer | undefined;

  constructor(
    private readonly queue: JobQueue,
    private readonly jobRunner: JobRunner,
    private readonly bayRunner: BayRunner,
    private readonly searches: Searches,
    private readonly pool: SolverPool,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    this.consumer = await this.queue.consume(this.settings.workerThreads, ({ jobId, bay }) =>
      bay === undefined ? this.jobRunner.run(jobId) : this.bayRunner.run(jobId, bay),
    );
  }

  async onModuleDestroy(): Promise<void> {
    const closed = this.consumer?.close() ?? Promise.resolve();
    if (!(await succeedsWithin(DRAIN_MS, closed))) {
      this.searches.handBackAll();
      await succeedsWithin(HAND_BACK_MS, closed);
    }
    await this.pool.close();
  }
}
