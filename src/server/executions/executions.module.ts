import { Module } from '@nestjs/common';
import { JobDeskModule } from '../jobs/job-desk.module';
import { ExecutionsController } from './executions.controller';
import { Retrievals } from './retrievals';

@Module({ imports: [JobDeskModule], controllers: [ExecutionsController], providers: [Retrievals] })
export class ExecutionsModule {}
