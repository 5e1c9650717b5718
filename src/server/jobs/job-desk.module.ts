import { Module } from '@nestjs/common';
import { JobDesk } from './job-desk';
import { JobsModule } from './jobs.module';
import { QueueKeeper } from './queue-keeper';

/** The API's side of the jobs. */
@Module({
  imports: [JobsModule],
  providers: [JobDesk, QueueKeeper],
  exports: [JobDesk, JobsModule],
})
export class JobDeskModule {}
