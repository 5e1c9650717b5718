import { Module } from '@nestjs/common';
import { JobBays } from './job-bays';
import { JobLifecycle } from './job-lifecycle';
import { JobReader } from './job-reader';
import { QueueKeeper } from './queue-keeper';

const providers = [JobBays, JobLifecycle, JobReader, QueueKeeper];

/** Stored jobs, shared by the API and the workers. */
@Module({ providers, exports: providers })
export class JobsModule {}
