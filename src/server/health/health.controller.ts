import { Controller, Get } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { ApiAnswer, ApiErrors } from '../http/api-docs';
import { databaseUnavailable } from '../http/error.filter';

const readinessSchema = z.object({ status: z.literal('ready') });

@ApiTags('Health')
@Controller('health')
export class HealthController {
  constructor(private readonly database: Database) {}

  @Get('ready')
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
