import { z } from 'zod';
import { reportSchema } from '../../comparison/report';
import { JobStatus } from '../../platform/database/generated/enums';
import { errorReportSchema, rowNoteSchema } from '../../yard/errors';
import { metricsSchema, planSchema } from '../../yard/plan';
import { executionSummarySchema } from '../executions/execution';
import { type Page, pageSchemaOf } from '../http/paging';

export const jobStatusSchema = z.enum(JobStatus);
export const UNFINISHED: JobStatus[] = ['queued', 'running'];
export const BAY_IDS_SHOWN = 5;

const jobIdentitySchema = z.object({ id: z.uuid(), status: jobStatusSchema });

export const jobReceiptSchema = jobIdentitySchema.extend({
  warnings: z
    .array(rowNoteSchema)
    .optional()
    .describe('The first 1,000 about an inventory or its load list.'),
  summary: z.array(z.string()).optional().describe('What was understood of an inventory.'),
  optionWarnings: z
    .array(z.string())
    .optional()
    .describe('Rules, crane fields and parts of a profile that were replaced, or have no effect.'),
  bays: z
    .array(z.string())
    .optional()
    .describe('The stored bays that were named. A replan moves containers to no others.'),
  dropped: z
    .array(z.string())
    .optional()
    .describe('In a replan: the containers that have left the stored yard in some other way.'),
});

const jobStateSchema = jobIdentitySchema.extend({
  options: z
    .record(z.string(), z.unknown())
    .describe('The request without its bays, with every default filled in.'),
  bayCount: z.int(),
  containerCount: z.int(),
  requestedBy: z.string().describe('The name of the key, or "local" on a server without keys.'),
  attempts: z.int().describe('How many times a worker has begun it.'),
  createdAt: z.iso.datetime(),
  startedAt: z.iso.datetime().nullable(),
  cancelRequestedAt: z.iso.datetime().nullable(),
  finishRequestedAt: z.iso.datetime().nullable(),
  finishedAt: z.iso.datetime().nullable(),
  error: errorReportSchema.nullable().describe('Why the job failed.'),
});

export const jobSummarySchema = jobStateSchema.extend({
  bayIds: z.array(z.string()).describe(`The first ${BAY_IDS_SHOWN}.`),
  progress: z.object({ done: z.int(), total: z.int() }).describe('Counted in bays.'),
  metrics: metricsSchema.nullable().describe("The plan's metrics, if there is a plan."),
  engineVersion: z.string().nullable().describe('Of the code that made the plan.'),
  replaces: z.uuid().nullable().describe('The plan that this one was asked to replace.'),
  execution: executionSummarySchema
    .nullable()
    .describe('Null unless it is a plan for stored bays.'),
});

export const jobSchema = jobSummarySchema.extend({
  plan: planSchema
    .nullable()
    .describe('A cancelled job keeps its best plan, if it had a whole one.'),
});

export const comparisonJobSchema = jobStateSchema.extend({ report: reportSchema.nullable() });

export const comparisonPageSchema = pageSchemaOf(jobStateSchema);

export type JobReceipt = z.infer<typeof jobReceiptSchema>;
export type JobState = z.infer<typeof jobStateSchema>;
export type JobSummary = z.infer<typeof jobSummarySchema>;
export type Job = z.infer<typeof jobSchema>;
export type ComparisonJob = z.infer<typeof comparisonJobSchema>;
export type ComparisonPage = Page<JobState>;
