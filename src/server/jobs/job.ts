import { z } from 'zod';
import { JobStatus } from '../../platform/database/generated/enums';
import { metricsSchema, planSchema } from '../../yard/plan';
import { errorSchema } from '../http/error.filter';

export const jobStatusSchema = z.enum(JobStatus);
export const UNFINISHED: JobStatus[] = ['queued', 'running'];

export const jobReceiptSchema = z.object({ id: z.uuid(), status: jobStatusSchema });

export const jobSummarySchema = jobReceiptSchema.extend({
  options: z
    .record(z.string(), z.unknown())
    .describe('The problem without its bays, with every default filled in.'),
  bayCount: z.int(),
  containerCount: z.int(),
  attempts: z.int().describe('How many times a worker has begun it.'),
  createdAt: z.iso.datetime(),
  startedAt: z.iso.datetime().nullable(),
  cancelRequestedAt: z.iso.datetime().nullable(),
  finishedAt: z.iso.datetime().nullable(),
  metrics: metricsSchema.nullable().describe("The plan's metrics, if there is a plan."),
  error: errorSchema.nullable().describe('Why the job failed.'),
});

export const jobSchema = jobSummarySchema.extend({
  plan: planSchema.nullable().describe('A job cancelled while it ran keeps the best plan found.'),
});

export const jobPageSchema = z.object({
  items: z.array(jobSummarySchema).describe('Newest first.'),
  nextCursor: z.string().nullable().describe('Null on the last page.'),
});

export type JobReceipt = z.infer<typeof jobReceiptSchema>;
export type JobSummary = z.infer<typeof jobSummarySchema>;
export type Job = z.infer<typeof jobSchema>;
export type JobPage = z.infer<typeof jobPageSchema>;
