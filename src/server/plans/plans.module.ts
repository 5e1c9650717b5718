import { Module } from '@nestjs/common';
import { JobDeskModule } from '../jobs/job-desk.module';
import { PlanPartsController } from './plan-parts.controller';
import { PlansController } from './plans.controller';

@Module({ imports: [JobDeskModule], controllers: [PlansController, PlanPartsController] })
export class PlansModule {}
