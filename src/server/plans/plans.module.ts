import { Module } from '@nestjs/common';
import { JobsModule } from '../jobs/jobs.module';
import { PlansController } from './plans.controller';
import { PlansService } from './plans.service';
import { QueueKeeper } from './queue-keeper';

@Module({
  imports: [JobsModule],
  controllers: [PlansController],
  providers: [PlansService, QueueKeeper],
})
export class PlansModule {}
