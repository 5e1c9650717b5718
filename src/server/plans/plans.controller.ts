import { Controller, Get, HttpCode, Param, Post, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { asNumber, overridesSchema, readOverrides } from '../../formats/overrides';
import { problemSchema } from '../../formats/problem-schema';
import { readProblem } from '../../formats/read-problem';
import type { Problem } from '../../yard/problem';
import { validate } from '../../yard/validation';
import {
  ApiAnswer,
  ApiErrors,
  ApiQueryOf,
  exampleJson,
  exampleText,
  schemaRef,
} from '../http/api-docs';
import { BodyBytes, HangUp } from '../http/request-parts';
import {
  type Job,
  type JobPage,
  jobPageSchema,
  type JobReceipt,
  jobReceiptSchema,
  jobSchema,
  jobStatusSchema,
} from '../jobs/job';
import { PlansService } from './plans.service';

const listQuerySchema = z.strictObject({
  status: jobStatusSchema.optional(),
  limit: z.preprocess(asNumber, z.int().min(1).max(1000)).default(50).describe('50 by default.'),
  cursor: z
    .guid('the nextCursor of a page')
    .optional()
    .describe('The nextCursor of the page before.'),
});

const getQuerySchema = z.strictObject({
  wait: z
    .preprocess(asNumber, z.number().min(0).max(3600))
    .default(0)
    .describe('Holds the answer until the job ends, for at most this many seconds.'),
});

const problemRef = schemaRef('input', 'Problem', problemSchema);

const PROBLEM_BODY = {
  required: true,
  content: {
    'application/json': {
      schema: problemRef,
      examples: {
        bay: { summary: 'One bay', value: exampleJson('bay.json') },
        block: {
          summary: 'Two bays, with ids, ties and containers that stay',
          value: exampleJson('block.json'),
        },
      },
    },
    'text/plain': {
      schema: { type: 'string' },
      examples: {
        firmino: { summary: 'A Firmino file', value: exampleText('firmino.txt') },
        caserta: { summary: 'A Caserta file', value: exampleText('caserta.dat') },
        leeLee: { summary: 'A Lee and Lee file', value: exampleText('lee-lee.txt') },
      },
    },
  },
};

@ApiTags('Plans')
@Controller('v1/plans')
export class PlansController {
  constructor(private readonly plans: PlansService) {}

  @Post()
  @HttpCode(202)
  @ApiOperation({
    summary: 'Ask for a plan',
    description:
      "The body's format is told from its content. The query replaces the body's options.",
    requestBody: PROBLEM_BODY,
  })
  @ApiQueryOf(
    overridesSchema.extend({
      crane: z.string().describe("A preset's name, or a JSON object."),
      algorithmOptions: z.string().describe('A JSON object.'),
    }),
  )
  @ApiAnswer(202, 'JobReceipt', jobReceiptSchema, 'The job is stored. Location is its address.')
  @ApiErrors('invalid-input', 'too-large', 'unsupported', 'infeasible', 'unavailable')
  async submitJob(
    @BodyBytes() body: Uint8Array,
    @Query() query: Record<string, unknown>,
    @Res({ passthrough: true }) response: Response,
  ): Promise<JobReceipt> {
    const receipt = await this.plans.submit(readProblem(body, readOverrides(query)));
    response.location(`/v1/plans/${receipt.id}`);
    return receipt;
  }

  @Get()
  @ApiOperation({ summary: 'List jobs, newest first' })
  @ApiQueryOf(listQuerySchema)
  @ApiAnswer(200, 'JobPage', jobPageSchema, 'One page of jobs, without their moves.')
  @ApiErrors('invalid-input', 'unavailable')
  listJobs(@Query() query: unknown): Promise<JobPage> {
    return this.plans.list(validate(listQuerySchema, query, 'The query'));
  }

  @Get(':id')
  @ApiOperation({ summary: 'Fetch a job and its plan, or wait for it' })
  @ApiQueryOf(getQuerySchema)
  @ApiAnswer(200, 'Job', jobSchema, 'The job as it stands.')
  @ApiErrors('invalid-input', 'not-found', 'unavailable')
  getJob(
    @Param('id') id: string,
    @Query() query: unknown,
    @HangUp() hangUp: AbortSignal,
  ): Promise<Job> {
    return this.plans.get(id, validate(getQuerySchema, query, 'The query').wait, hangUp);
  }

  @Get(':id/problem')
  @ApiOperation({ summary: "Fetch a job's problem" })
  @ApiResponse({
    status: 200,
    description: 'The problem with every default filled in.',
    schema: problemRef,
  })
  @ApiErrors('not-found', 'unavailable')
  getProblem(@Param('id') id: string): Promise<Problem> {
    return this.plans.getProblem(id);
  }

  @Post(':id/cancel')
  @HttpCode(200)
  @ApiOperation({
    summary: 'Cancel a job',
    description: 'A running job keeps its best plan so far. A job that has ended stays as it is.',
  })
  @ApiAnswer(200, 'Job', jobSchema, 'The job, once it has stopped or after 5 seconds.')
  @ApiErrors('not-found', 'unavailable')
  cancelJob(@Param('id') id: string, @HangUp() hangUp: AbortSignal): Promise<Job> {
    return this.plans.cancel(id, hangUp);
  }
}
