import { Controller, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { comparisonRequestSchema, parseComparison } from '../../comparison/request';
import { validate } from '../../yard/validation';
import { ApiAnswer, ApiErrors, ApiQueryOf, exampleJson, schemaRef } from '../http/api-docs';
import { BodyJson, HangUp } from '../http/request-parts';
import {
  type ComparisonJob,
  comparisonJobSchema,
  type ComparisonPage,
  comparisonPageSchema,
  type JobReceipt,
  jobReceiptSchema,
} from '../jobs/job';
import { JobDesk, jobKey, notFound } from '../jobs/job-desk';
import { listQuerySchema, waitQuerySchema } from '../jobs/job-queries';
import { JobReader } from '../jobs/job-reader';

const REQUEST_BODY = {
  required: true,
  content: {
    'application/json': {
      schema: schemaRef('input', 'ComparisonRequest', comparisonRequestSchema),
      examples: {
        bay: { summary: 'Four methods on one bay', value: exampleJson('comparison.json') },
      },
    },
  },
};

@ApiTags('Comparisons')
@Controller('v1/comparisons')
export class ComparisonsController {
  constructor(
    private readonly desk: JobDesk,
    private readonly jobs: JobReader,
  ) {}

  @Post()
  @HttpCode(202)
  @ApiOperation({
    summary: 'Compare methods and variants on the same problems',
    requestBody: REQUEST_BODY,
  })
  @ApiAnswer(202, 'JobReceipt', jobReceiptSchema, 'The job is stored. Location is its address.')
  @ApiErrors('invalid-input', 'too-large', 'unsupported', 'infeasible', 'unavailable')
  async submitComparison(
    @BodyJson() body: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<JobReceipt> {
    const receipt = await this.desk.submit({ comparison: parseComparison(body) });
    response.location(`/v1/comparisons/${receipt.id}`);
    return receipt;
  }

  @Get()
  @ApiOperation({ summary: 'List comparisons, newest first' })
  @ApiQueryOf(listQuerySchema)
  @ApiAnswer(
    200,
    'ComparisonPage',
    comparisonPageSchema,
    'One page of jobs, without their reports.',
  )
  @ApiErrors('invalid-input', 'unavailable')
  listComparisons(@Query() query: unknown): Promise<ComparisonPage> {
    return this.jobs.listComparisons(validate(listQuerySchema, query, 'The query'));
  }

  @Get(':id')
  @ApiOperation({ summary: 'Fetch a comparison and its report, or wait for it' })
  @ApiQueryOf(waitQuerySchema)
  @ApiAnswer(200, 'ComparisonJob', comparisonJobSchema, 'The job as it stands.')
  @ApiErrors('invalid-input', 'not-found', 'unavailable')
  async getComparison(
    @Param('id') id: string,
    @Query() query: unknown,
    @HangUp() hangUp: AbortSignal,
  ): Promise<ComparisonJob> {
    const { wait } = validate(waitQuerySchema, query, 'The query');
    const key = jobKey('comparison', id);
    await this.desk.waitForEnd(key, wait, hangUp);
    return (await this.jobs.findComparison(key.id)) ?? notFound(key);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Cancel a comparison',
    description: 'Its report keeps the runs that had ended.',
  })
  @ApiAnswer(
    200,
    'ComparisonJob',
    comparisonJobSchema,
    'The job, once it has stopped or after 5 seconds.',
  )
  @ApiErrors('not-found', 'unavailable')
  async cancelComparison(
    @Param('id') id: string,
    @HangUp() hangUp: AbortSignal,
  ): Promise<ComparisonJob> {
    const key = jobKey('comparison', id);
    await this.desk.cancel(key, hangUp);
    return (await this.jobs.findComparison(key.id)) ?? notFound(key);
  }
}
