import { Controller, Get, Headers, Param, Query, Res } from '@nestjs/common';
import { ApiOperation, ApiResponse, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { z } from 'zod';
import { Database } from '../../platform/database/database';
import { invalidInput } from '../../yard/errors';
import { nameSchema } from '../../yard/fields';
import { validate } from '../../yard/validation';
import { ApiErrors, ApiQueryOf, schemaRef } from '../http/api-docs';
import { wholeNumberSchema } from '../http/queries';
import { HangUp } from '../http/request-parts';
import { type JobKey, jobKey, notFound } from '../jobs/job-key';
import { eventSchema, EVENT_TYPES, isOneOf, JOB_ENDINGS, JOB_EVENT_TYPES } from './event';
import { allEvents, readHead } from './event-log';
import { EventStreams } from './event-streams';

const jobQuerySchema = z.strictObject({
  after: wholeNumberSchema
    .optional()
    .describe('Begins after this event. Last-Event-ID overrides it.'),
});

const querySchema = jobQuerySchema.extend({
  subject: nameSchema.optional().describe('Only the events of this job, bay or key.'),
  type: z.string().optional().describe('Only these types, with commas between.'),
});

const STREAM = ApiResponse({
  status: 200,
  description: 'Server-sent events. The data of each is one Event, as JSON.',
  content: { 'text/event-stream': { schema: schemaRef('output', 'Event', eventSchema) } },
});

@ApiTags('Events')
@Controller('v1')
export class EventsController {
  constructor(
    private readonly database: Database,
    private readonly streams: EventStreams,
  ) {}

  @Get('events')
  @ApiOperation({
    summary: 'Follow every event',
    description: 'From now on, unless told otherwise.',
  })
  @ApiQueryOf(querySchema)
  @STREAM
  @ApiErrors('invalid-input')
  async followEvents(
    @Query() query: unknown,
    @Headers() headers: Partial<Record<string, string>>,
    @HangUp() hangUp: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    const { after, subject, type } = validate(querySchema, query, 'The query');
    const types = type?.split(',').map((name) => validate(z.enum(EVENT_TYPES), name, 'type'));
    const head = await readHead(this.database);
    const start = lastEventIdIn(headers) ?? after ?? head.id;
    if (start > head.id) {
      throw invalidInput(
        `The last event was ${head.id}, so none comes after ${start} yet. Was the database restored?`,
      );
    }
    await this.streams.send(response, { after: start, subject, types }, hangUp);
  }

  @Get('plans/:id/events')
  @ApiOperation({
    summary: 'Follow one job, with each better plan',
    description: 'From its first event to its end. A client that has seen the end gets 204.',
  })
  @ApiQueryOf(jobQuerySchema)
  @STREAM
  @ApiErrors('invalid-input', 'not-found')
  async followJob(
    @Param('id') id: string,
    @Query() query: unknown,
    @Headers() headers: Partial<Record<string, string>>,
    @HangUp() hangUp: AbortSignal,
    @Res() response: Response,
  ): Promise<void> {
    const key = jobKey('plan', id);
    const asked = validate(jobQuerySchema, query, 'The query');
    const after = lastEventIdIn(headers) ?? asked.after ?? 0;
    // That is how a browser is told not to reconnect.
    if (await this.hasEndedBy(key, after)) return void response.status(204).end();
    const filter = { after, subject: key.id, types: JOB_EVENT_TYPES };
    await this.streams.send(response, filter, hangUp, (event) => isOneOf(JOB_ENDINGS, event));
  }

  private async hasEndedBy(key: JobKey, through: number): Promise<boolean> {
    if ((await this.database.job.count({ where: key })) === 0) notFound(key);
    const filter = { after: 0, through, subject: key.id, types: JOB_ENDINGS };
    return (await allEvents(this.database, filter)).length > 0;
  }
}

function lastEventIdIn({
  'last-event-id': id,
}: Partial<Record<string, string>>): number | undefined {
  return id ? validate(wholeNumberSchema, id, 'Last-Event-ID') : undefined;
}
