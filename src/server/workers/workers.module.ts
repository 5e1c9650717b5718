import { Module } from '@nestjs/common';
import type { Settings } from '../../platform/settings';
import { SolverPool } from '../../platform/solver-pool';
import { SETTINGS } from '../infrastructure.module';
import { JobsModule } from '../jobs/jobs.module';
import { BayRunner } from './bay-runner';
import { JobRunner } from './job-runner';
import { QueueWorker } from './queue-worker';
import { Searches } from './searches';

@Module({
  imports: [JobsModule],
  providers: [
    {
      provide: SolverPool,
      inject: [SETTINGS],
      useFactory: (settings: Settings): SolverPool =>
        new SolverPool(settings.workerThreads, { givesWay: true }),
    },
    Searches,
    BayRunner,
    JobRunner,
    QueueWorker,
  ],
})
export class WorkersModule {}
