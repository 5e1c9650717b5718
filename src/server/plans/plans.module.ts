import { Module } from '@nestjs/common';
import { JobDeskModule } from '../jobs/job-desk.module';
import { ImportsController } from './imports.controller';
import { PlanPartsController } from './plan-parts.controller';
import { PlansController } from './plans.controller';
import { UploadedProblems } from './uploaded-problems';

@Module({
  imports: [JobDeskModule],
  controllers: [PlansController, PlanPartsController, ImportsController],
  providers: [UploadedProblems],
})
export class PlansModule {}
