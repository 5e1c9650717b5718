import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import type { Plan } from '../../yard/plan';
import type { Problem } from '../../yard/problem';
import { validate } from '../../yard/validation';
import { Needs } from '../access/role.guard';
import { type Head, readHead } from '../events/event-log';
import { ApiAnswer, ApiErrors, ApiQueryOf, jsonBody } from '../http/api-docs';
import { flagSchema } from '../http/queries';
import { HangUp, SmallJson } from '../http/request-parts';
import { jobKey } from '../jobs/job-key';
import { JobReader } from '../jobs/job-reader';
import { auditLog } from './audit-log';
import { headSchema, type LogAudit, logAuditSchema } from './findings';
import { type PlanRecord, planRecordSchema, readRecord } from './plan-record';
import { Reruns } from './reruns';
import { type Verification, verificationSchema, verifyPlan } from './verify-plan';

const verifyQuerySchema = z.strictObject({
  rerun: flagSchema
    .default(true)
    .describe('Running the search again takes as long as it first did.'),
});

const auditRequestSchema = z.strictObject({
  head: headSchema.optional().describe('One that you kept from earlier.'),
});

@ApiTags('Audit')
@Controller('v1')
export class AuditController {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobReader,
    private readonly reruns: Reruns,
  ) {}

  @Get('plans/:id/record')
  @ApiOperation({ summary: "Fetch a plan's permanent record" })
  @ApiAnswer(
    200,
    'PlanRecord',
    planRecordSchema,
    'Who asked for what, how it was planned, and what became of it.',
  )
  @ApiErrors('not-found')
  async getRecord(@Param('id') id: string): Promise<PlanRecord> {
    return readRecord(this.database, await this.jobs.summaryOf(jobKey('plan', id)));
  }

  @Post('plans/:id/verify')
  @HttpCode(200)
  @Needs('read')
  @ApiOperation({ summary: 'Replay a stored plan, run it again, and check its record' })
  @ApiQueryOf(verifyQuerySchema)
  @ApiAnswer(200, 'Verification', verificationSchema, 'The result of each check.')
  @ApiErrors('invalid-input', 'not-found')
  verifyPlan(
    @Param('id') id: string,
    @Query() query: unknown,
    @HangUp() hangUp: AbortSignal,
  ): Promise<Verification> {
    const { rerun } = validate(verifyQuerySchema, query, 'The query');
    const planner = (problem: Problem): Promise<Plan> => this.reruns.plan(problem, hangUp);
    return verifyPlan(this.database, id, rerun ? planner : undefined);
  }

  @Get('audit/head')
  @ApiOperation({ summary: "Export the head of the log's hash chain" })
  @ApiAnswer(200, 'Head', headSchema, 'Keep it where the database cannot reach.')
  getHead(): Promise<Head> {
    return readHead(this.database);
  }

  @Post('audit/verify')
  @HttpCode(200)
  @Needs('admin')
  @ApiOperation({
    summary: 'Check the whole log, and all that it covers',
    requestBody: {
      ...jsonBody('AuditRequest', auditRequestSchema, { plain: {} }),
      required: false,
    },
  })
  @ApiAnswer(200, 'LogAudit', logAuditSchema, 'Whatever has been touched, and where.')
  @ApiErrors('invalid-input')
  verifyLog(@SmallJson() body: unknown, @HangUp() hangUp: AbortSignal): Promise<LogAudit> {
    return auditLog(this.database, validate(auditRequestSchema, body, 'The body').head, hangUp);
  }
}
