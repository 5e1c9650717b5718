import { Module } from '@nestjs/common';
import { JobLifecycle } from './job-lifecycle';
import { JobReader } from './job-reader';

/** Stored jobs, shared by the API and the workers. */
@Module({ providers: [JobLifecycle, JobReader], exports: [JobLifecycle, JobReader] })
export class JobsModule {}
