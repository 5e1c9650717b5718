import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Database, databaseUnavailable } from '../../platform/database/database';
import { Needs } from '../access/role.guard';
import { ApiAnswer, ApiErrors } from '../http/api-docs';

const livenessSchema = z.object({ status: z.literal('live') });
const readinessSchema = z.object({ status: z.literal('ready') });

@ApiTags('Operations')
@Controller('health')
export class HealthController {
  constructor(private readonly database: Database) {}

  @Get('live')
  @Needs('anyone')
  @ApiOperation({ summary: 'Whether the process answers' })
  @ApiAnswer(200, 'Liveness', livenessSchema, 'Also while the database is away.')
  checkLive(): z.infer<typeof livenessSchema> {
    return { status: 'live' };
  }

  @Get('ready')
  @Needs('anyone')
  @ApiOperation({
    summary: 'Whether jobs are accepted',
    description: 'That takes the database alone.',
  })
  @ApiAnswer(200, 'Readiness', readinessSchema, 'Jobs are accepted.')
  @ApiErrors('unavailable')
  async checkReady(): Promise<z.infer<typeof readinessSchema>> {
    if (!(await this.database.isReachable())) throw databaseUnavailable();
    return { status: 'ready' };
  }
}
