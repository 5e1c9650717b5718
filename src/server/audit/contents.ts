import { z } from 'zod';
import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import type { Transaction } from '../../platform/database/database';
import { Prisma } from '../../platform/database/generated/client';
import { nameSchema } from '../../yard/fields';
import { quote } from '../../yard/phrases';
import { isRecord } from '../../yard/validation';
import { BAY_EVENT_TYPES, type Event, isOneOf, JOB_ENDINGS } from '../events/event';
import { inBatches } from '../history/plan-search';
import { planOfRow } from '../jobs/job-views';
import {
  digestOf,
  digestOfBayVersion,
  digestOfKey,
  digestOfRequest,
  digestOfResult,
  digestOfSkips,
} from './digests';
import type { Finding } from './findings';

// Nothing here may trust the shape of what it reads: any of it can have been edited.

/** The stored content that each of these events vouches for, against the digest in the event. */
export async function checkContents(
  database: Transaction,
  events: readonly Event[],
): Promise<Finding[]> {
  const ofType = (...types: Event['type'][]): Event[] =>
    events.filter((event) => isOneOf(types, event) && isRecord(event.data));
  const ofJobs = (...types: Event['type'][]): Event[] =>
    ofType(...types).filter(({ subject }) => z.guid().safeParse(subject).success);
  const checks = [
    [ofJobs('job.accepted'), requestDigests, 'request-changed', 'The request of job'],
    [ofJobs('job.bay-planned'), bayPlanDigests, 'result-changed', "A bay's plan in job"],
    [ofJobs(...JOB_ENDINGS), resultDigests, 'result-changed', 'The result of job'],
    [ofType(...BAY_EVENT_TYPES), versionDigests, 'bay-changed', 'A version of bay'],
    [ofType('key.created'), keyDigests, 'key-changed', 'The key'],
  ] as const;

  const findings: Finding[] = [];
  for (const [vouching, readDigests, kind, what] of checks) {
    if (vouching.length === 0) continue;
    const digests = await readDigests(database, vouching);
    for (const { id: eventId, subject, data } of vouching) {
      const part = partOf(data);
      const digest = digests.get(keyOf(subject, part));
      if (digest !== undefined && digest === joined(data.digest, data.skipsDigest)) continue;
      const name = quote(subject) + (part === undefined ? '' : ` (${quote(part)})`);
      const message = `${what} ${name} ${digest ? 'is not what' : 'is gone, although'} event ${eventId} recorded${digest ? '' : ' it'}.`;
      findings.push({ kind, eventId, subject, message });
    }
  }
  return findings;
}

type Digests = Promise<Map<string, string>>;

/** An event may vouch with several digests, since one that is in use can never cover more. */
const joined = (digest: unknown, other: unknown): unknown =>
  other === undefined ? digest : JSON.stringify([digest, other]);

const partOf = (data: Event['data']): unknown => data.bay ?? data.version;
const keyOf = (subject: string, part?: unknown): string => JSON.stringify([subject, part]);

async function digestsOfJobs(
  database: Transaction,
  events: readonly Event[],
  read: (ids: string[]) => Promise<[id: string, digest: string][]>,
): Digests {
  const jobs = await database.job.findMany({
    where: { id: { in: events.map(({ subject }) => subject) } },
    select: { id: true, containerCount: true },
  });
  const digests = new Map<string, string>();
  for (const ids of inBatches(jobs))
    for (const [id, digest] of await read(ids)) digests.set(keyOf(id), digest);
  return digests;
}

function requestDigests(database: Transaction, events: readonly Event[]): Digests {
  return digestsOfJobs(database, events, async (ids) => {
    const jobs = await database.job.findMany({
      where: { id: { in: ids } },
      include: {
        bays: { orderBy: { ordinal: 'asc' }, omit: { plan: true } },
        comparison: { select: { problems: true } },
      },
    });
    const unfindable = await findUnindexed(database, jobs);
    return jobs.map((job) => {
      const problems = job.comparison?.problems ?? null;
      return [
        job.id,
        unfindable.has(job.id) ? 'unindexed' : digestOfRequest({ job, bays: job.bays, problems }),
      ];
    });
  });
}

/** Jobs that a search for one of their containers would no longer find. */
async function findUnindexed(
  database: Transaction,
  jobs: readonly { id: string; bays: { content: unknown }[] }[],
): Promise<Set<string>> {
  const pairs = jobs.flatMap(({ id, bays }) =>
    bays.flatMap(({ content }) => numbersIn(content).map((number) => ({ id, number }))),
  );
  const rows = await database.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT id FROM json_to_recordset(${JSON.stringify(pairs)}::json) AS pair (id uuid, number text)
    WHERE NOT EXISTS (SELECT FROM job_containers WHERE number = pair.number AND job_id = id OFFSET 0)`;
  return new Set(rows.map(({ id }) => id));
}

const contentSchema = z.object({ stacks: z.array(z.array(z.object({ id: nameSchema }))) });

/** None, if it is no bay. */
export function numbersIn(content: unknown): string[] {
  const stacks = contentSchema.safeParse(content).data?.stacks ?? [];
  return stacks.flat().map(({ id }) => normalizeContainerNumber(id));
}

async function keyDigests(database: Transaction, events: readonly Event[]): Digests {
  const keys = await database.apiKey.findMany({
    where: { name: { in: events.map(({ subject }) => subject) } },
  });
  return new Map(keys.map((key) => [keyOf(key.name), digestOfKey(key)]));
}

function resultDigests(database: Transaction, events: readonly Event[]): Digests {
  return digestsOfJobs(database, events, async (ids) => {
    const jobs = await database.job.findMany({
      where: { id: { in: ids } },
      include: { plan: true, tallies: true, comparison: { select: { report: true } } },
    });
    return jobs.map((job) => {
      const { plan, tallies, comparison } = job;
      const stored = { plan: plan && planOfRow(plan), engineVersion: plan?.engineVersion ?? null };
      const digest = digestOfResult({
        job,
        ...stored,
        tallies,
        report: comparison?.report ?? null,
      });
      return [job.id, String(joined(digest, digestOfSkips(stored.plan)))];
    });
  });
}

async function bayPlanDigests(database: Transaction, events: readonly Event[]): Digests {
  const rows = await database.$queryRaw<{ jobId: string; bayId: string; plan: unknown }[]>`
    SELECT job_id AS "jobId", bay_id AS "bayId", plan FROM job_bays
    WHERE plan IS NOT NULL AND (job_id, bay_id) IN (SELECT subject::uuid, part FROM ${pairsOf(events)})`;
  return new Map(rows.map(({ jobId, bayId, plan }) => [keyOf(jobId, bayId), digestOf(plan)]));
}

async function versionDigests(database: Transaction, events: readonly Event[]): Digests {
  const wanted = events.flatMap(({ subject, data }) => {
    const { data: version } = z.int32().safeParse(data.version);
    return version === undefined ? [] : { bayId: subject, version };
  });
  const rows = await database.bayVersion.findMany({ where: { OR: wanted } });
  return new Map(rows.map((row) => [keyOf(row.bayId, row.version), digestOfBayVersion(row)]));
}

function pairsOf(events: readonly Event[]): Prisma.Sql {
  return Prisma.sql`unnest(
    ${events.map(({ subject }) => subject)}::text[], ${events.map(({ data }) => String(data.bay))}::text[]
  ) AS pair (subject, part)`;
}
