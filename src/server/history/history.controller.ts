import { Controller, Get, Param, Query } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { nameSchema } from '../../yard/fields';
import { validate } from '../../yard/validation';
import { readProgress } from '../executions/execution-progress';
import { ApiAnswer, ApiErrors, ApiQueryOf } from '../http/api-docs';
import { type Page, pageOf, pageSchemaOf } from '../http/paging';
import { type JobSummary, jobSummarySchema } from '../jobs/job';
import { jobKey } from '../jobs/job-key';
import { listQuerySchema } from '../jobs/job-queries';
import { JobReader } from '../jobs/job-reader';
import { type ContainerMove, containerMoveSchema, movesOfContainer } from './container-moves';
import {
  type Difference,
  differenceBetween,
  differenceSchema,
  type Planned,
} from './plan-difference';
import { findPlans, type Found, inBatches, planFilterSchema } from './plan-search';
import { readTotals, type Total, totalSchema, totalsQuerySchema } from './totals';

const searchSchema = planFilterSchema.extend(listQuerySchema.shape);
const movesQuerySchema = searchSchema.omit({ container: true });
const totalsSchema = z.object({ items: z.array(totalSchema) });

@ApiTags('History')
@Controller('v1')
export class HistoryController {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobReader,
  ) {}

  @Get('plans')
  @ApiOperation({ summary: 'Find jobs, newest first' })
  @ApiQueryOf(searchSchema)
  @ApiAnswer(
    200,
    'JobPage',
    pageSchemaOf(jobSummarySchema),
    'One page of jobs, without their moves.',
  )
  @ApiErrors('invalid-input')
  async listJobs(@Query() query: unknown): Promise<Page<JobSummary>> {
    const { items, nextCursor } = await this.search(validate(searchSchema, query, 'The query'));
    return { items: await this.jobs.summariesOf(items.map(({ id }) => id)), nextCursor };
  }

  @Get('containers/:number/moves')
  @ApiOperation({
    summary: "One container's moves, newest plan first",
    description:
      'The limit counts plans whose bays held it, so a page before the last can be empty.',
  })
  @ApiQueryOf(movesQuerySchema)
  @ApiAnswer(
    200,
    'ContainerMovePage',
    pageSchemaOf(containerMoveSchema),
    'Each with who asked, and why.',
  )
  @ApiErrors('invalid-input')
  async listContainerMoves(
    @Param('number') number: string,
    @Query() query: unknown,
  ): Promise<Page<ContainerMove>> {
    const container = validate(nameSchema, number, "The container's number");
    const found = await this.search({
      ...validate(movesQuerySchema, query, 'The query'),
      container,
    });
    const items: ContainerMove[] = [];
    for (const ids of inBatches(found.items)) {
      const jobs = await this.jobs.plansOf(ids);
      const progress = await readProgress(
        this.database,
        jobs.flatMap(({ id, execution }) => (execution ? id : [])),
      );
      items.push(...jobs.flatMap((job) => movesOfContainer(container, job, progress.get(job.id))));
    }
    return { items, nextCursor: found.nextCursor };
  }

  @Get('plans/:id/diff/:other')
  @ApiOperation({ summary: 'What changes from one plan to another' })
  @ApiAnswer(200, 'PlanDifference', differenceSchema, 'The options, metrics and bays that differ.')
  @ApiErrors('not-found')
  async getDifference(@Param('id') id: string, @Param('other') other: string): Promise<Difference> {
    return differenceBetween(await this.planned(id), await this.planned(other));
  }

  @Get('totals')
  @ApiOperation({ summary: 'Crane time, and the time saved, by day, bay or method' })
  @ApiQueryOf(totalsQuerySchema)
  @ApiAnswer(200, 'Totals', totalsSchema, 'Over the plans that succeeded.')
  @ApiErrors('invalid-input', 'too-large')
  async getTotals(@Query() query: unknown): Promise<{ items: Total[] }> {
    return {
      items: await readTotals(this.database, validate(totalsQuerySchema, query, 'The query')),
    };
  }

  private async search({
    cursor,
    limit,
    ...filter
  }: z.infer<typeof searchSchema>): Promise<Page<Found>> {
    return pageOf(await findPlans(this.database, filter, cursor, limit + 1), limit, ({ id }) => id);
  }

  private async planned(id: string): Promise<Planned> {
    const key = jobKey('plan', id);
    const { plan } = await this.jobs.plannedJob(key);
    return { plan, problem: await this.jobs.problemOf(key) };
  }
}
