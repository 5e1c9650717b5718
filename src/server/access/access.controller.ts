import { Controller, Get, Req } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { ApiAnswer } from '../http/api-docs';
import { type Caller, callerOf, callerSchema } from './caller';
import { keySchema, listKeys } from './keys';
import { Needs } from './role.guard';

const keyListSchema = z.object({ items: z.array(keySchema) });

@ApiTags('Access')
@Controller('v1')
export class AccessController {
  constructor(private readonly database: Database) {}

  @Get('access')
  @ApiOperation({ summary: 'Who the server takes you for' })
  @ApiAnswer(200, 'Caller', callerSchema, 'Your name and role.')
  getCaller(@Req() request: Request): Caller {
    return callerOf(request);
  }

  @Get('keys')
  @Needs('admin')
  @ApiOperation({
    summary: 'List the keys',
    description: '"yardplan keys" makes and revokes them.',
  })
  @ApiAnswer(200, 'KeyList', keyListSchema, 'Their names and roles.')
  async listKeys(): Promise<z.infer<typeof keyListSchema>> {
    return { items: await listKeys(this.database) };
  }
}
