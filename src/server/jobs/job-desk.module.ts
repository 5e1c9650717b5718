import { Module } from '@nestjs/common';
import { JobDesk } from './job-desk';
import { JobsModule } from './jobs.module';
import { QueueDepth } from './queue-depth';

/** The API's side of the jobs. */
@Module({
  imports: [JobsModule],
  providers: [JobDesk, QueueDepth],
  exports: [JobDesk, JobsModule],
})
export class JobDeskModule {}
