import { Controller, Get, HttpCode, Param, Post, Query } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import { checkAnyLeaves } from '../../formats/terminal/import-problem';
import type { Problem } from '../../yard/problem';
import { validate } from '../../yard/validation';
import { Actor } from '../access/caller';
import { ApiAnswer, ApiErrors, ApiQueryOf } from '../http/api-docs';
import { PROBLEM_BODY, problemRef, uploadQuerySchema } from '../http/problem-docs';
import { flagSchema } from '../http/queries';
import { HangUp } from '../http/request-parts';
import { type Upload, Uploaded } from '../intake/upload';
import type { Submitter } from '../jobs/accept-job';
import { type Job, type JobReceipt, jobSchema } from '../jobs/job';
import { JobDesk } from '../jobs/job-desk';
import { type JobKey, jobKey, notFound } from '../jobs/job-key';
import { waitQuerySchema } from '../jobs/job-queries';
import { JobReader } from '../jobs/job-reader';
import { AcceptsJob, Submitted } from '../jobs/submission';
import { UploadedProblems } from './uploaded-problems';

const WARNINGS_KEPT = 1000;

const jobQuerySchema = waitQuerySchema.extend({
  plan: flagSchema.default(true).describe('With false, the answer has the metrics but no plan.'),
});

const STOPPED_JOB = ApiAnswer(
  200,
  'Job',
  jobSchema,
  'The job, once it has stopped or after 5 seconds.',
);

@ApiTags('Plans')
@Controller('v1/plans')
export class PlansController {
  constructor(
    private readonly desk: JobDesk,
    private readonly jobs: JobReader,
    private readonly problems: UploadedProblems,
  ) {}

  @Post()
  @ApiOperation({
    summary: 'Ask for a plan',
    description:
      "The body's format is told from its content. The query replaces the body's options.",
    requestBody: PROBLEM_BODY,
  })
  @ApiQueryOf(uploadQuerySchema)
  @AcceptsJob()
  submitJob(@Submitted() submitter: Submitter, @Uploaded() upload: Upload): Promise<JobReceipt> {
    return this.desk.submit('plan', submitter, async () => {
      const { problem, warnings, summary, optionWarnings } = await this.problems.read(upload);
      if (warnings) checkAnyLeaves(problem);
      const remarks = {
        ...(warnings && { warnings: warnings.slice(0, WARNINGS_KEPT), summary }),
        ...(optionWarnings.length > 0 && { optionWarnings }),
      };
      return { task: { problem }, ...(Object.keys(remarks).length > 0 && { remarks }) };
    });
  }

  @Get(':id')
  @ApiOperation({ summary: 'Fetch a job and its plan, or wait for it' })
  @ApiQueryOf(jobQuerySchema)
  @ApiAnswer(200, 'Job', jobSchema, 'The job as it stands.')
  @ApiErrors('invalid-input', 'not-found')
  async getJob(
    @Param('id') id: string,
    @Query() query: unknown,
    @HangUp() hangUp: AbortSignal,
  ): Promise<Job> {
    const { wait, plan } = validate(jobQuerySchema, query, 'The query');
    const key = jobKey('plan', id);
    await this.desk.waitForEnd(key, wait, hangUp);
    return plan ? this.jobOf(key) : { ...(await this.jobs.summaryOf(key)), plan: null };
  }

  @Get(':id/problem')
  @ApiOperation({ summary: "Fetch a job's problem" })
  @ApiResponse({
    status: 200,
    description: 'The problem with every default filled in.',
    schema: problemRef,
  })
  @ApiErrors('not-found')
  getProblem(@Param('id') id: string): Promise<Problem> {
    return this.jobs.problemOf(jobKey('plan', id));
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Cancel a job',
    description:
      'A running job keeps its best plan so far, and a yard those of the bays that have begun. A job that has ended stays as it is.',
  })
  @STOPPED_JOB
  @ApiErrors('not-found')
  async cancelJob(
    @Param('id') id: string,
    @Actor() actor: string,
    @HangUp() hangUp: AbortSignal,
  ): Promise<Job> {
    const key = jobKey('plan', id);
    await this.desk.stop(key, 'cancel', actor, hangUp);
    return this.jobOf(key);
  }

  @Post(':id/finish')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Stop searching, and keep the best',
    description:
      'Each bay gets its best plan so far, or the first that can be found, and the job succeeds.',
  })
  @STOPPED_JOB
  @ApiErrors('not-found')
  async finishJob(
    @Param('id') id: string,
    @Actor() actor: string,
    @HangUp() hangUp: AbortSignal,
  ): Promise<Job> {
    const key = jobKey('plan', id);
    await this.desk.stop(key, 'finish', actor, hangUp);
    return this.jobOf(key);
  }

  private async jobOf(key: JobKey): Promise<Job> {
    return (await this.jobs.findPlan(key.id)) ?? notFound(key);
  }
}
