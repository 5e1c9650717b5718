import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { ExportsController } from './exports.controller';
import { HistoryController } from './history.controller';

@Module({ imports: [JobsModule], controllers: [HistoryController, ExportsController] })
export class HistoryModule {}
