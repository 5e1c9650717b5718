import { Module } from '@nestjs/common';
import { JobDeskModule } from '../jobs/job-desk.module';
import { ComparisonsController } from './comparisons.controller';

@Module({ imports: [JobDeskModule], controllers: [ComparisonsController] })
export class ComparisonsModule {}
