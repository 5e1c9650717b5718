import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { Database } from '../../platform/database/database';
import { YardplanError } from '../../yard/errors';
import type { Plan } from '../../yard/plan';
import { validate } from '../../yard/validation';
import { Actor } from '../access/caller';
import { ApiAnswer, ApiErrors, exampleJson, jsonBody } from '../http/api-docs';
import { SmallJson } from '../http/request-parts';
import type { Submitter } from '../jobs/accept-job';
import type { JobReceipt } from '../jobs/job';
import { JobDesk } from '../jobs/job-desk';
import { type JobKey, jobKey } from '../jobs/job-key';
import { JobReader } from '../jobs/job-reader';
import { AcceptsJob, Submitted } from '../jobs/submission';
import { confirmationSchema, confirmMoves } from './confirm-moves';
import { type Execution, executionSchema } from './execution';
import { executionOf, progressOf } from './execution-progress';
import { readRetrieval, replanSchema, retrievalSchema } from './retrieval-request';
import { Retrievals } from './retrievals';

@ApiTags('Stored yard')
@Controller('v1')
export class ExecutionsController {
  constructor(
    private readonly database: Database,
    private readonly desk: JobDesk,
    private readonly jobs: JobReader,
    private readonly retrievals: Retrievals,
  ) {}

  @Post('retrievals')
  @ApiOperation({
    summary: 'Ask for a plan that takes containers out of the stored yard',
    requestBody: jsonBody('Retrieval', retrievalSchema, { two: exampleJson('retrieval.json') }),
  })
  @AcceptsJob()
  submitRetrieval(
    @Submitted() submitter: Submitter,
    @SmallJson() body: unknown,
  ): Promise<JobReceipt> {
    return this.desk.submit('plan', submitter, () =>
      this.retrievals.order(readRetrieval(retrievalSchema, body)),
    );
  }

  @Get('plans/:id/execution')
  @ApiOperation({ summary: 'How far a plan has been carried out' })
  @ApiAnswer(200, 'Execution', executionSchema, 'Its confirmed moves, and whether it still holds.')
  @ApiErrors('not-found', 'conflict')
  async getExecution(@Param('id') id: string): Promise<Execution> {
    const key = jobKey('plan', id);
    const { moves } = await this.executablePlan(key);
    return executionOf(moves, await progressOf(this.database, key.id));
  }

  @Post('plans/:id/confirmations')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Confirm moves that the crane has made',
    description: 'The stored bays follow. Confirming a move again changes nothing.',
    requestBody: jsonBody('Confirmation', confirmationSchema, { first: { through: 1 } }),
  })
  @ApiAnswer(200, 'Execution', executionSchema, 'How far the plan has now come.')
  @ApiErrors('invalid-input', 'not-found', 'conflict', 'stale')
  async confirmMoves(
    @Param('id') id: string,
    @SmallJson() body: unknown,
    @Actor() actor: string,
  ): Promise<Execution> {
    const key = jobKey('plan', id);
    const confirmation = validate(confirmationSchema, body, 'The confirmation');
    const { moves } = await this.executablePlan(key);
    return this.database.$transaction((transaction) =>
      confirmMoves(transaction, { planId: key.id, moves }, confirmation, actor),
    );
  }

  @Post('plans/:id/replan')
  @ApiOperation({
    summary: 'Plan the rest anew, from the yard and the cranes as they now are',
    description:
      "The old plan's options and remaining containers hold unless the body replaces them.",
    requestBody: { ...jsonBody('Replan', replanSchema, { same: {} }), required: false },
  })
  @AcceptsJob()
  @ApiErrors('not-found')
  replan(
    @Param('id') id: string,
    @Submitted() submitter: Submitter,
    @SmallJson() body: unknown,
  ): Promise<JobReceipt> {
    const key = jobKey('plan', id);
    return this.desk.submit('plan', submitter, async () => {
      const request = readRetrieval(replanSchema, body);
      const old = {
        id: key.id,
        plan: await this.executablePlan(key),
        problem: await this.jobs.problemOf(key),
      };
      return this.retrievals.reorder(old, request, submitter.requestedBy);
    });
  }

  private async executablePlan(key: JobKey): Promise<Plan> {
    const { plan, execution } = await this.jobs.plannedJob(key);
    if (execution) return plan;
    throw new YardplanError(
      'conflict',
      'The plan is for bays that came with its request, so no stored bay follows it. Use POST /v1/retrievals.',
    );
  }
}
