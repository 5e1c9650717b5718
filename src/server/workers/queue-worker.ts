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
import { JobRunner } from './job-runner';

const DRAIN_MS = 3000;
const HAND_BACK_MS = 3000;

/** Takes jobs from the queue, one for each thread, until the process stops. */
@Injectable()
export class QueueWorker implements OnApplicationBootstrap, OnModuleDestroy {
  private consumer: Consumer | undefined;

  constructor(
    private readonly queue: JobQueue,
    private readonly runner: JobRunner,
    private readonly pool: SolverPool,
    @Inject(SETTINGS) private readonly settings: Settings,
  ) {}

  async onApplicationBootstrap(): Promise<void> {
    this.consumer = await this.queue.consume(this.settings.workerThreads, (id) =>
      this.runner.run(id),
    );
  }

  async onModuleDestroy(): Promise<void> {
    const closed = this.consumer?.close() ?? Promise.resolve();
    if (!(await succeedsWithin(DRAIN_MS, closed))) {
      this.runner.handBackAll();
      await succeedsWithin(HAND_BACK_MS, closed);
    }
    await this.pool.close();
  }
}
