import { z } from 'zod';
import { asNumber } from '../../formats/overrides';
import { limitSchema } from '../http/paging';
import { jobStatusSchema } from './job';

export const listQuerySchema = z.strictObject({
  status: jobStatusSchema.optional(),
  limit: limitSchema,
  cursor: z
    .guid('the nextCursor of a page')
    .optional()
    .describe('The nextCursor of the page before.'),
});

export const waitQuerySchema = z.strictObject({
  wait: z
    .preprocess(asNumber, z.number().min(0).max(3600))
    .default(0)
    .describe('Holds the answer until the job ends, for at most this many seconds.'),
});

export type JobFilter = z.infer<typeof listQuerySchema>;
