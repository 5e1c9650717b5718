import { z } from 'zod';
import type { Transaction } from '../../platform/database/database';
import { eventSchema, JOB_EVENT_TYPES } from '../events/event';
import { allEvents } from '../events/event-log';
import { type JobSummary, jobSummarySchema } from '../jobs/job';
import type { Plan } from '../../yard/plan';

const recordedBaySchema = z.object({
  id: z.string(),
  storedVersion: z.int().nullable().describe('Of the stored bay that it was taken from.'),
  attempts: z.int().describe('How many times a worker has begun it.'),
  work: z.int().nullable(),
  solveMs: z.number().nullable(),
});

export const planRecordSchema = jobSummarySchema.extend({
  bays: z.array(recordedBaySchema),
  events: z
    .array(eventSchema)
    .describe('All that became of it, but for each better plan on the way.'),
});

export type PlanRecord = z.infer<typeof planRecordSchema>;

export async function readRecord(database: Transaction, job: JobSummary): Promise<PlanRecord> {
  const where = { jobId: job.id };
  const bays = await database.jobBay.findMany({
    where,
    orderBy: { ordinal: 'asc' },
    select: { bayId: true, storedVersion: true, attempts: true },
  });
  const plan = await database.plan.findUnique({ where, select: { bays: true } });
  const searches = (plan?.bays ?? []) as Plan['bays'];
  const types = JOB_EVENT_TYPES.filter((type) => type !== 'job.improved');
  return {
    ...job,
    bays: bays.map(({ bayId: id, storedVersion, attempts }, index) => {
      const { work = null, solveMs = null } = searches.at(index) ?? {};
      return {
        id,
        storedVersion,
        attempts: bays.length > 1 ? attempts : job.attempts,
        work,
        solveMs,
      };
    }),
    events: await allEvents(database, { after: 0, subject: job.id, types }),
  };
}
