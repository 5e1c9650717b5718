import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import { asJson, type Transaction } from '../../platform/database/database';
import { digestOfRequest } from '../audit/digests';
import { allEvents, appendEvents } from '../events/event-log';
import type { JobReceipt } from './job';
import { newJobId } from './job-key';
import { rowsOfTask, type Task, type TaskRows } from './task-rows';

/** Who asks for a job. */
export interface Submitter {
  requestedBy: string;
  requestId: string;
  idempotency?: { key: string; digest: string };
  tellAddress(address: string): void;
}

/** What they ask for. */
export interface Order {
  task: Task;
  /** For the receipt, and the log. */
  remarks?: Omit<JobReceipt, 'id' | 'status'>;
  /** By bay id, for bays taken from the stored yard. */
  storedVersions?: ReadonlyMap<string, number>;
  replacesId?: string;
  /** Runs first in the job's transaction, and may refuse the job. */
  prepare?: (transaction: Transaction, jobId: string) => Promise<void>;
}

export type AcceptedJob = TaskRows['job'] & { id: string };

/** Once the transaction commits, the job cannot be lost. */
export async function acceptJob(
  transaction: Transaction,
  { task, storedVersions, replacesId, remarks, prepare }: Order,
  { requestedBy, requestId, idempotency }: Submitter,
): Promise<AcceptedJob> {
  const rows = rowsOfTask(task);
  const createdAt = new Date();
  const jobId = newJobId(createdAt);
  const job = { ...rows.job, id: jobId, createdAt, requestedBy, replacesId: replacesId ?? null };
  const bays = rows.bays.map((bay) => ({
    ...bay,
    storedVersion: storedVersions?.get(bay.bayId) ?? null,
  }));
  const { problems } = rows;

  await prepare?.(transaction, jobId);
  await transaction.job.create({
    data: { ...job, idempotencyKey: idempotency?.key, requestDigest: idempotency?.digest },
    select: { id: true },
  });
  if (problems)
    await transaction.comparison.createMany({ data: { jobId, problems: asJson(problems) } });
  else await insertBays(transaction, jobId, bays);

  const { kind, algorithm, bayCount } = job;
  const digest = digestOfRequest({ job, bays, problems });
  await appendEvents(transaction, [
    {
      type: 'job.accepted',
      subject: jobId,
      actor: requestedBy,
      data: { kind, algorithm, bayCount, requestId, remarks, digest },
    },
  ]);
  return job;
}

/** What a job's receipt said, beside its id and status. */
export async function readRemarks(database: Transaction, jobId: string): Promise<Order['remarks']> {
  const accepted = await allEvents(database, { after: 0, subject: jobId, types: ['job.accepted'] });
  return accepted.at(0)?.data.remarks as Order['remarks'];
}

/** In SQL, since Prisma compiles each `createMany` anew, which costs more than the insert. */
async function insertBays(
  transaction: Transaction,
  jobId: string,
  bays: (TaskRows['bays'][number] & { storedVersion: number | null })[],
): Promise<void> {
  const ids = bays.flatMap(({ content }) => content.stacks.flat().map(({ id }) => id));
  await transaction.$executeRaw`
    WITH containers AS (
      INSERT INTO job_containers (job_id, number)
      SELECT ${jobId}::uuid, * FROM json_array_elements_text(${JSON.stringify([...new Set(ids.map(normalizeContainerNumber))])}::json)
    )
    INSERT INTO job_bays (job_id, ordinal, bay_id, block, content, stored_version, trolley_start)
    SELECT ${jobId}::uuid, * FROM json_to_recordset(${JSON.stringify(bays)}::json)
      AS bay (ordinal int, "bayId" text, block text, content json, "storedVersion" int, "trolleyStart" json)`;
}
