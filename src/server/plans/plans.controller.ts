import { Controller, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { readOverrides } from '../../formats/overrides';
import { readProblem } from '../../formats/read-problem';
import { admit } from '../../scheduling/admission';
import type { Problem } from '../../yard/problem';
import { validate } from '../../yard/validation';
import { ApiAnswer, ApiErrors, ApiQueryOf } from '../http/api-docs';
import { overridesQuerySchema, PROBLEM_BODY, problemRef } from '../http/problem-docs';
import { BodyBytes, HangUp } from '../http/request-parts';
import {
  type Job,
  type JobPage,
  jobPageSchema,
  type JobReceipt,
  jobReceiptSchema,
  jobSchema,
} from '../jobs/job';
import { JobDesk, jobKey, notFound } from '../jobs/job-desk';
import { listQuerySchema, waitQuerySchema } from '../jobs/job-queries';
import { JobReader } from '../jobs/job-reader';

@ApiTags('Plans')
@Controller('v1/plans')
export class PlansController {
  constructor(
    private readonly desk: JobDesk,
    private readonly jobs: JobReader,
  ) {}

  @Post()
  @HttpCode(202)
  @ApiOperation({
    summary: 'Ask for a plan',
    description:
      "The body's format is told from its content. The query replaces the body's options.",
    requestBody: PROBLEM_BODY,
  })
  @ApiQueryOf(overridesQuerySchema)
  @ApiAnswer(202, 'JobReceipt', jobReceiptSchema, 'The job is stored. Location is its address.')
  @ApiErrors('invalid-input', 'too-large', 'unsupported', 'infeasible', 'unavailable')
  async submitJob(
    @BodyBytes() body: Uint8Array,
    @Query() query: Record<string, unknown>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<JobReceipt> {
    const receipt = await this.desk.submit({
      problem: admit(readProblem(body, readOverrides(query))),
    });
    response.location(`/v1/plans/${receipt.id}`);
    return receipt;
  }

  @Get()
  @ApiOperation({ summary: 'List jobs, newest first' })
  @ApiQueryOf(listQuerySchema)
  @ApiAnswer(200, 'JobPage', jobPageSchema, 'One page of jobs, without their moves.')
  @ApiErrors('invalid-input', 'unavailable')
  listJobs(@Query() query: unknown): Promise<JobPage> {
    return this.jobs.listPlans(validate(listQuerySchema, query, 'The query'));
  }

  @Get(':id')
  @ApiOperation({ summary: 'Fetch a job and its plan, or wait for it' })
  @ApiQueryOf(waitQuerySchema)
  @ApiAnswer(200, 'Job', jobSchema, 'The job as it stands.')
  @ApiErrors('invalid-input', 'not-found', 'unavailable')
  async getJob(
    @Param('id') id: string,
    @Query() query: unknown,
    @HangUp() hangUp: AbortSignal,
  ): Promise<Job> {
    const { wait } = validate(waitQuerySchema, query, 'The query');
    const key = jobKey('plan', id);
    await this.desk.waitForEnd(key, wait, hangUp);
    return (await this.jobs.findPlan(key.id)) ?? notFound(key);
  }

  @Get(':id/problem')
  @ApiOperation({ summary: "Fetch a job's problem" })
  @ApiResponse({
    status: 200,
    description: 'The problem with every default filled in.',
    schema: problemRef,
  })
  @ApiErrors('not-found', 'unavailable')
  async getProblem(@Param('id') id: string): Promise<Problem> {
    const key = jobKey('plan', id);
    return (await this.jobs.findProblem(key.id)) ?? notFound(key);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Cancel a job',
    description:
      'A running job keeps its best plan so far, and a yard the plans of its finished bays. A job that has ended stays as it is.',
  })
  @ApiAnswer(200, 'Job', jobSchema, 'The job, once it has stopped or after 5 seconds.')
  @ApiErrors('not-found', 'unavailable')
  async cancelJob(@Param('id') id: string, @HangUp() hangUp: AbortSignal): Promise<Job> {
    const key = jobKey('plan', id);
    await this.desk.cancel(key, hangUp);
    return (await this.jobs.findPlan(key.id)) ?? notFound(key);
  }
}
