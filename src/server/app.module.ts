import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import type { Infrastructure } from '../platform/infrastructure';
import { AccessModule } from './access/access.module';
import { AlgorithmsModule } from './algorithms/algorithms.module';
import { AuditModule } from './audit/audit.module';
import { BaysModule } from './bays/bays.module';
import { ComparisonsModule } from './comparisons/comparisons.module';
import { EvaluationsModule } from './evaluations/evaluations.module';
import { EventsModule } from './events/events.module';
import { ExecutionsModule } from './executions/executions.module';
import { HistoryModule } from './history/history.module';
import { ErrorFilter } from './http/error.filter';
import { InfrastructureModule } from './infrastructure.module';
import { IntakeModule } from './intake/intake.module';
import { LpModelsModule } from './lp-models/lp-models.module';
import { OperationsModule } from './operations/operations.module';
import { PlansModule } from './plans/plans.module';
import { ProfileModule } from './profile/profile.module';
import { WorkersModule } from './workers/workers.module';

@Module({})
export class AppModule {
  static server(infrastructure: Infrastructure): DynamicModule {
    return {
      module: AppModule,
      imports: [
        InfrastructureModule.of(infrastructure),
        IntakeModule,
        PlansModule,
        BaysModule,
        ProfileModule,
        ExecutionsModule,
        EventsModule,
        HistoryModule,
        AuditModule,
        ComparisonsModule,
        EvaluationsModule,
        AlgorithmsModule,
        LpModelsModule,
        AccessModule,
        OperationsModule,
        ...(infrastructure.settings.workerThreads > 0 ? [WorkersModule] : []),
      ],
      providers: [{ provide: APP_FILTER, useClass: ErrorFilter }],
    };
  }

  static worker(infrastructure: Infrastructure): DynamicModule {
    return { module: AppModule, imports: [InfrastructureModule.of(infrastructure), WorkersModule] };
  }
}
