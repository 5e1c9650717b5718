import { type DynamicModule, Module } from '@nestjs/common';
import { APP_FILTER } from '@nestjs/core';
import type { Infrastructure } from '../platform/infrastructure';
import { AlgorithmsModule } from './algorithms/algorithms.module';
import { ComparisonsModule } from './comparisons/comparisons.module';
import { EvaluationsModule } from './evaluations/evaluations.module';
import { HealthModule } from './health/health.module';
import { ErrorFilter } from './http/error.filter';
import { InfrastructureModule } from './infrastructure.module';
import { LpModelsModule } from './lp-models/lp-models.module';
import { PlansModule } from './plans/plans.module';
import { WorkersModule } from './workers/workers.module';

@Module({})
export class AppModule {
  static server(infrastructure: Infrastructure): DynamicModule {
    return {
      module: AppModule,
      imports: [
        InfrastructureModule.of(infrastructure),
        PlansModule,
        ComparisonsModule,
        EvaluationsModule,
        AlgorithmsModule,
        LpModelsModule,
        HealthModule,
        ...(infrastructure.settings.workerThreads > 0 ? [WorkersModule] : []),
      ],
      providers: [{ provide: APP_FILTER, useClass: ErrorFilter }],
    };
  }

  static worker(infrastructure: Infrastructure): DynamicModule {
    return { module: AppModule, imports: [InfrastructureModule.of(infrastructure), WorkersModule] };
  }
}
