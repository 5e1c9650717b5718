import { z } from 'zod';
import { BayChange, Role } from '../../platform/database/generated/enums';
import { craneStartSchema } from '../../yard/crane-starts';
import { errorReportSchema, rowNoteSchema } from '../../yard/errors';
import { placementSchema } from '../../yard/placement';
import { metricsSchema, slotSchema } from '../../yard/plan';

/** What the answer to a submit says beside the job's id and status. */
export const remarksSchema = z.object({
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
    .describe(
      'In a replan: the containers that it leaves out, since they have left in some other way, were not found for the old plan, or are being fetched by the gate.',
    ),
});

export type Remarks = z.infer<typeof remarksSchema>;

export const headSchema = z.object({
  id: z.int().min(0).describe('The last event.'),
  hash: z.string().regex(/^[\da-f]{64}$/, '64 hexadecimal digits'),
});

/** Where an archive ends, and the unbroken chain in the database begins. */
export const cutSchema = z.object({
  through: headSchema.describe('The last event in the archive.'),
  keptDigest: z.string().describe('Of the events up to that one which stay in the database too.'),
});

const digest = z.string().describe('Of the content that was stored with this event.');
const noData = z.object({});

const jobIdentity = {
  kind: z.string().describe('Such as "plan" or "comparison".'),
  algorithm: z.string().nullable(),
};

const jobEnded = z.object({
  ...jobIdentity,
  metrics: metricsSchema.optional(),
  error: errorReportSchema.optional(),
  waitMs: z.number(),
  runMs: z.number(),
  digest,
  skipsDigest: z.string().optional().describe("Of a partial plan's skipped containers."),
  readinessDigest: z.string().optional().describe('Of what a pre-marshalling plan buys.'),
  joinDigest: z.string().optional().describe("Of the effort of a plan's join."),
});

const bayWritten = z.object({
  version: z.int(),
  cause: z.enum(BayChange),
  planId: z.uuid().nullable().describe('The plan whose moves were confirmed.'),
  baseVersion: z
    .int()
    .optional()
    .describe(
      'If only dues and gate work have changed the bay since an earlier version: that one.',
    ),
  digest,
});

/** Any key can read events, so those of a webhook hold neither its URL nor its secret. */
const webhookWritten = z.object({
  types: z.array(z.string()).nullable().describe('Those that it is sent. Null for all.'),
});

const cranes = z.array(craneStartSchema).describe("Where the moves leave their blocks' cranes.");

const affected = z.array(z.uuid()).describe('The other plans that went stale.');

const gateWork = z.object({
  container: z.string(),
  after: z.array(z.uuid()).describe('The plans that it rests on, which are confirmed first.'),
  place: z.int().describe('In the order of the gate work that is held.'),
  bays: z.array(z.string()).describe('Those where it holds slots.'),
  cranes,
});

/** The subject of these is a job's id. */
export const JOB_EVENT_DATA = {
  'job.accepted': z.object({
    ...jobIdentity,
    bayCount: z.int(),
    requestId: z.string(),
    remarks: remarksSchema.optional(),
    digest,
  }),
  'job.started': z.object({ attempt: z.int() }),
  'job.improved': z.object({
    bay: z.string(),
    cost: z.number().describe("In the objective's unit, without gantry travel."),
    relocations: z.int(),
    lowerBound: z.number(),
    work: z.number(),
    elapsedMs: z.number(),
  }),
  'job.bay-planned': z.object({ bay: z.string(), done: z.int(), total: z.int(), digest }),
  'job.run-played': z.object({
    run: z.string().describe('The policy and the seed, as in "min-max 141".'),
    done: z.int(),
    total: z.int(),
    digest,
  }),
  'job.handed-back': z.object({
    bay: z.string().optional().describe('If only this bay was handed back.'),
    run: z.string().optional().describe('If only this run of a simulation was handed back.'),
    reason: z.enum(['shutdown', 'thread-died']),
  }),
  'job.cancel-requested': noData,
  'job.finish-requested': noData,
  'job.succeeded': jobEnded,
  'job.failed': jobEnded,
  'job.cancelled': jobEnded,
  'arrival.planned': gateWork.extend(placementSchema.omit({ plan: true }).shape),
  'departure.planned': gateWork,
  'plan.moves-confirmed': z.object({
    moves: z.array(z.int()).describe('Those that were newly confirmed, counted from 1.'),
    confirmedMoves: z.int(),
    totalMoves: z.int(),
    cranes: cranes.optional(),
  }),
  'plan.deviated': z.object({
    move: z.int(),
    container: z.string(),
    to: slotSchema.describe('Where it really went.'),
    warnings: z.array(z.string()).describe('The rules that this broke.'),
    affected,
    idempotencyKey: z.string().optional().describe("The report's, if it had one."),
  }),
  'plan.given-up': z.object({
    cause: z.enum(['request', 'expiry']),
    reason: z.string().optional(),
    affected,
  }),
  'plan.completed': noData,
  'plan.stale': z.object({
    staleBays: z.array(z.string()),
    reason: z.string().optional().describe('If a remaining move can no longer be made: why.'),
    willReplan: z.boolean().optional().describe('It is planned again by itself.'),
  }),
  'plan.replan-failed': z.object({ error: errorReportSchema }),
  'plan.replaced': z.object({ by: z.uuid() }),
};

/** Every type of event, with its data. The log is permanent, so a new field must be optional. */
export const EVENT_DATA = {
  ...JOB_EVENT_DATA,
  'bay.created': bayWritten,
  'bay.updated': bayWritten,
  'profile.updated': z.object({
    version: z.int(),
    profile: z.record(z.string(), z.unknown()).describe('As GET /v1/profile gives it.'),
  }),
  'key.created': z.object({ role: z.enum(Role), digest }),
  'key.revoked': noData,
  'webhook.created': webhookWritten,
  'webhook.updated': webhookWritten,
  'webhook.paused': noData,
  'webhook.resumed': noData,
  'webhook.secret-changed': z.object({ overlapSeconds: z.int() }),
  'webhook.cursor-moved': z.object({
    from: z.int().describe('The last event that it was done with.'),
    to: z.int().describe('It goes on after this event.'),
  }),
  'webhook.deleted': noData,
  'archive.created': cutSchema.extend({
    before: z.iso.datetime().describe('The archive holds what had ended before this time.'),
    sha256: z.string().describe('Of the file.'),
    jobs: z.int(),
    bayVersions: z.int(),
    findings: z.int().describe('Of its audit, if it was made despite them.'),
  }),
};

export type EventType = keyof typeof EVENT_DATA;
export type EventData<Type extends EventType> = z.infer<(typeof EVENT_DATA)[Type]>;

type TypeWithData<Data> = {
  [Type in EventType]: EventData<Type> extends Data ? Type : never;
}[EventType];

/** What a job's parts may be. Each is the field that names such a part in events. */
export type PartNoun = Exclude<keyof EventData<'job.handed-back'>, 'reason'>;

/** For each sort of part, the event that says one is done, and what messages call its result. */
export const PART_EVENTS: {
  [Noun in PartNoun]: {
    done: TypeWithData<Record<Noun, string> & { done: number; total: number; digest: string }>;
    result: string;
  };
} = {
  bay: { done: 'job.bay-planned', result: 'plan' },
  run: { done: 'job.run-played', result: 'result' },
};
