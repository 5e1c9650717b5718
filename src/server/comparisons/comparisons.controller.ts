import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { comparisonRequestSchema } from '../../comparison/request';
import { validate } from '../../yard/validation';
import { Actor } from '../access/caller';
import { ApiAnswer, ApiErrors, ApiQueryOf, exampleJson, jsonBody } from '../http/api-docs';
import { BodyAlone, HangUp } from '../http/request-parts';
import { Intake } from '../intake/intake';
import type { Submitter } from '../jobs/accept-job';
import {
  type ComparisonJob,
  comparisonJobSchema,
  type ComparisonPage,
  comparisonPageSchema,
  type JobReceipt,
} from '../jobs/job';
import { JobDesk } from '../jobs/job-desk';
import { jobKey, notFound } from '../jobs/job-key';
import { listQuerySchema, waitQuerySchema } from '../jobs/job-queries';
import { JobReader } from '../jobs/job-reader';
import { AcceptsJob, Submitted } from '../jobs/submission';

const REQUEST_BODY = jsonBody('ComparisonRequest', comparisonRequestSchema, {
  bay: exampleJson('comparison.json'),
});

@ApiTags('Comparisons')
@Controller('v1/comparisons')
export class ComparisonsController {
  constructor(
    private readonly desk: JobDesk,
    private readonly jobs: JobReader,
    private readonly intake: Intake,
  ) {}

  @Post()
  @ApiOperation({
    summary: 'Compare methods and variants on the same problems',
    requestBody: REQUEST_BODY,
  })
  @AcceptsJob()
  submitComparison(
    @Submitted() submitter: Submitter,
    @BodyAlone() body: Uint8Array,
  ): Promise<JobReceipt> {
    return this.desk.submit('comparison', submitter, async () => ({
      task: { comparison: await this.intake.read('comparison', body) },
    }));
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
  @ApiErrors('invalid-input')
  listComparisons(@Query() query: unknown): Promise<ComparisonPage> {
    return this.jobs.listComparisons(validate(listQuerySchema, query, 'The query'));
  }

  @Get(':id')
  @ApiOperation({ summary: 'Fetch a comparison and its report, or wait for it' })
  @ApiQueryOf(waitQuerySchema)
  @ApiAnswer(200, 'ComparisonJob', comparisonJobSchema, 'The job as it stands.')
  @ApiErrors('invalid-input', 'not-found')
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
  @ApiErrors('not-found')
  async cancelComparison(
    @Param('id') id: string,
    @Actor() actor: string,
    @HangUp() hangUp: AbortSignal,
  ): Promise<ComparisonJob> {
    const key = jobKey('comparison', id);
    await this.desk.stop(key, 'cancel', actor, hangUp);
    return (await this.jobs.findComparison(key.id)) ?? notFound(key);
  }
}
