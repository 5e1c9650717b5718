import { Controller, Get, Param, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { formatCsv } from '../../formats/csv-work-list';
import { asNumber } from '../../formats/overrides';
import { planOfPart } from '../../scheduling/plan-problem';
import { YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import { planSchema } from '../../yard/plan';
import { validate } from '../../yard/validation';
import { ApiAnswer, ApiErrors, ApiQueryOf, ApiText } from '../http/api-docs';
import { JobBays } from '../jobs/job-bays';
import { jobKey } from '../jobs/job-key';
import { JobReader } from '../jobs/job-reader';

const bayStateSchema = z.object({ id: z.string(), isPlanned: z.boolean() });
const bayListSchema = z.object({ items: z.array(bayStateSchema) });
const baySchema = bayStateSchema.extend({
  plan: planSchema.nullable().describe('Timed as if the bay stood alone.'),
});

const craneQuerySchema = z.strictObject({
  block: z.string().optional().describe('Only this block.'),
  crane: z.preprocess(asNumber, z.int()).optional().describe('Only the cranes of this number.'),
});

/** Pieces of a plan: one bay's, or one crane's. */
@ApiTags('Plans')
@Controller('v1/plans/:id')
export class PlanPartsController {
  constructor(
    private readonly jobs: JobReader,
    private readonly bays: JobBays,
  ) {}

  @Get('bays')
  @ApiOperation({ summary: "List a job's bays" })
  @ApiAnswer(200, 'BayList', bayListSchema, 'Which of them have been planned.')
  @ApiErrors('not-found')
  async listBays(@Param('id') id: string): Promise<z.infer<typeof bayListSchema>> {
    const { id: jobId } = jobKey('plan', id);
    return {
      items: (await this.bays.list(jobId)) ?? [bayStateSchema.parse(await this.onlyBayOf(jobId))],
    };
  }

  @Get('bays/:bay')
  @ApiOperation({
    summary: "Fetch one bay's plan",
    description: 'Also while the job runs, or after it has failed or been cancelled.',
  })
  @ApiAnswer(200, 'BayPlan', baySchema, 'The bay, and its plan if it has one.')
  @ApiErrors('not-found')
  async getBay(
    @Param('id') id: string,
    @Param('bay') bayId: string,
  ): Promise<z.infer<typeof baySchema>> {
    const { id: jobId } = jobKey('plan', id);
    const found = await this.bays.find(jobId, bayId);
    if (found)
      return {
        id: bayId,
        isPlanned: Boolean(found.plan),
        plan: found.plan ? await planOfPart(found.part, found.plan) : null,
      };
    const only = await this.onlyBayOf(jobId);
    if (only.id === bayId) return only;
    throw new YardplanError('not-found', `The job has no bay ${quote(bayId)}.`);
  }

  @Get('work-list.csv')
  @ApiOperation({ summary: 'Download the work list, of one crane or of all' })
  @ApiQueryOf(craneQuerySchema)
  @ApiText('text/csv', 'The moves in order of time.')
  @ApiErrors('invalid-input', 'not-found')
  async getWorkList(
    @Param('id') id: string,
    @Query() query: unknown,
    @Res({ passthrough: true }) response: Response,
  ): Promise<string> {
    const filter = validate(craneQuerySchema, query, 'The query');
    const key = jobKey('plan', id);
    const { plan } = await this.jobs.plannedJob(key);
    const csv = formatCsv(await this.jobs.problemOf(key), plan, filter);
    response.attachment(`work-list-${key.id}.csv`);
    return csv;
  }

  /** A job of one bay has no plan for that bay but its own. */
  private async onlyBayOf(id: string): Promise<z.infer<typeof baySchema>> {
    const { bays } = await this.jobs.problemOf({ kind: 'plan', id });
    const plan = bays.length === 1 ? ((await this.jobs.findPlan(id))?.plan ?? null) : null;
    return { id: bays[0].id, isPlanned: plan !== null, plan };
  }
}
