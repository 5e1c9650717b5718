import { pipeline } from 'node:stream/promises';
import { Controller, Get, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { systemCodeOf } from '../../platform/system-error';
import { validate } from '../../yard/validation';
import { readEvents, readHead } from '../events/event-log';
import { ApiErrors, ApiQueryOf, ApiText } from '../http/api-docs';
import { wholeNumberSchema } from '../http/queries';
import { JobReader } from '../jobs/job-reader';
import { CSV_HEADER, csvRowsOf } from './plan-csv';
import { findAllPlans, planFilterSchema } from './plan-search';

const CSV = 'text/csv';
const JSON_LINES = 'application/x-ndjson';

const eventsQuerySchema = z.strictObject({
  after: wholeNumberSchema.default(0).describe('Begins after this event.'),
});

/** Each is read and sent a batch at a time, at the pace of the client. */
@ApiTags('History')
@Controller('v1/exports')
export class ExportsController {
  constructor(
    private readonly database: Database,
    private readonly jobs: JobReader,
  ) {}

  @Get('plans.csv')
  @ApiOperation({ summary: 'Export jobs and their metrics, newest first' })
  @ApiQueryOf(planFilterSchema)
  @ApiText(CSV, 'A row for each job.')
  @ApiErrors('invalid-input')
  exportPlansAsCsv(@Query() query: unknown, @Res() response: Response): Promise<void> {
    const batches = findAllPlans(this.database, validate(planFilterSchema, query, 'The query'));
    const rowsOf = async (ids: string[]): Promise<string> =>
      csvRowsOf(await this.jobs.summariesOf(ids));
    return send(response.attachment('plans.csv'), batches, rowsOf, CSV_HEADER);
  }

  @Get('plans.jsonl')
  @ApiOperation({ summary: 'Export jobs with their moves, newest first' })
  @ApiQueryOf(planFilterSchema)
  @ApiText(JSON_LINES, 'A Job on each line.')
  @ApiErrors('invalid-input')
  exportPlansAsJsonLines(@Query() query: unknown, @Res() response: Response): Promise<void> {
    const batches = findAllPlans(this.database, validate(planFilterSchema, query, 'The query'));
    return send(response.attachment('plans.jsonl').type(JSON_LINES), batches, async (ids) =>
      linesOf(await this.jobs.plansOf(ids)),
    );
  }

  @Get('events.jsonl')
  @ApiOperation({ summary: 'Export the event log, oldest first' })
  @ApiQueryOf(eventsQuerySchema)
  @ApiText(JSON_LINES, 'An Event on each line.')
  @ApiErrors('invalid-input')
  async exportEvents(@Query() query: unknown, @Res() response: Response): Promise<void> {
    const { after } = validate(eventsQuerySchema, query, 'The query');
    const batches = readEvents(this.database, {
      after,
      through: (await readHead(this.database)).id,
    });
    return send(response.attachment('events.jsonl').type(JSON_LINES), batches, linesOf);
  }
}

function linesOf(items: readonly object[]): string {
  return items.map((item) => `${JSON.stringify(item)}\n`).join('');
}

async function send<Batch>(
  response: Response,
  batches: AsyncIterable<Batch>,
  textOf: (batch: Batch) => string | Promise<string>,
  header = '',
): Promise<void> {
  async function* texts(): AsyncGenerator<string> {
    yield header;
    for await (const batch of batches) yield await textOf(batch);
  }
  await pipeline(texts, response).catch((error: unknown) => {
    if (systemCodeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') throw error;
  });
}
