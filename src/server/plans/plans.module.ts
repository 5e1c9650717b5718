import { Module } from '@nestjs/common';
import { JobDeskModule } from '../jobs/job-desk.module';
import { PlansController } from './plans.controller';

@Module({ imports: [JobDeskModule], controllers: [PlansController] })
export class PlansModule {}
