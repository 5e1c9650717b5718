import { Module } from '@nestjs/common';
import { APP_GUARD } from '@nestjs/core';
import { AccessController } from './access.controller';
import { Gate } from './gate';
import { RoleGuard } from './role.guard';

@Module({
  controllers: [AccessController],
  providers: [Gate, { provide: APP_GUARD, useClass: RoleGuard }],
  exports: [Gate],
})
export class AccessModule {}
