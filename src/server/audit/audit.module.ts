import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { AuditController } from './audit.controller';
import { Reruns } from './reruns';

@Module({ imports: [JobsModule], controllers: [AuditController], providers: [Reruns] })
export class AuditModule {}
