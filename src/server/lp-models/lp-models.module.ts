import { Module } from '@nestjs/common';
import { LpModelsController } from './lp-models.controller';

@Module({ controllers: [LpModelsController] })
export class LpModelsModule {}
