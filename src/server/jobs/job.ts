import { z } from 'zod';
import { reportSchema } from '../../comparison/report';
import { type JobKind, JobStatus } from '../../platform/database/generated/enums';
import { errorReportSchema } from '../../yard/errors';
import { metricsSchema, planSchema } from '../../yard/plan';

export const jobStatusSchema = z.enum(JobStatus);
export const UNFINISHED: JobStatus[] = ['queued', 'running'];

/** A job as a route names it. */
export interface JobKey {
  kind: JobKind;
  id: string;
}

export const jobReceiptSchema = z.object({ id: z.uuid(), status: jobStatusSchema });

const jobStateSchema = jobReceiptSchema.extend({
  options: z
    .record(z.string(), z.unknown())
    .describe('The request without its bays, with every default filled in.'),
  bayCount: z.int(),
  containerCount: z.int(),
  attempts: z.int().describe('How many times a worker has begun it.'),
  createdAt: z.iso.datetime(),
  startedAt: z.iso.datetime().nullable(),
  cancelRequestedAt: z.iso.datetime().nullable(),
  finishedAt: z.iso.datetime().nullable(),
  error: errorReportSchema.nullable().describe('Why the job failed.'),
});

const jobSummarySchema = jobStateSchema.extend({
  progress: z.object({ done: z.int(), total: z.int() }).describe('Counted in bays.'),
  metrics: metricsSchema.nullable().describe("The plan's metrics, if there is a plan."),
});

export const jobSchema = jobSummarySchema.extend({
  plan: planSchema
    .nullable()
    .describe('A job of one bay that is cancelled while it runs keeps its best plan.'),
});

export const comparisonJobSchema = jobStateSchema.extend({ report: reportSchema.nullable() });

const nextCursor = z.string().nullable().describe('Null on the last page.');
export const jobPageSchema = z.object({ items: z.array(jobSummarySchema), nextCursor });
export const comparisonPageSchema = z.object({ items: z.array(jobStateSchema), nextCursor });

export type JobReceipt = z.infer<typeof jobReceiptSchema>;
export type JobState = z.infer<typeof jobStateSchema>;
export type JobSummary = z.infer<typeof jobSummarySchema>;
export type Job = z.infer<typeof jobSchema>;
export type JobPage = z.infer<typeof jobPageSchema>;
export type ComparisonJob = z.infer<typeof comparisonJobSchema>;
export type ComparisonPage = z.infer<typeof comparisonPageSchema>;
