import { Module } from '@nestjs/common';
import { JobBays } from './job-bays';
import { JobLifecycle } from './job-lifecycle';
import { JobReader } from './job-reader';

/** Stored jobs, shared by the API and the workers. */
@Module({
  providers: [JobBays, JobLifecycle, JobReader],
  exports: [JobBays, JobLifecycle, JobReader],
})
export class JobsModule {}
