import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import { asJson, type Transaction } from '../../platform/database/database';
import { digestOfRequest } from '../audit/digests';
import { appendEvents } from '../events/event-log';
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
  /** For the receipt. */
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
  { task, storedVersions, replacesId, prepare }: Order,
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
  await transaction.job.createMany({
    data: { ...job, idempotencyKey: idempotency?.key, requestDigest: idempotency?.digest },
  });
  if (problems) {
    await transaction.comparison.createMany({ data: { jobId, problems: asJson(problems) } });
  } else {
    await transaction.jobBay.createMany({
      data: bays.map((bay) => ({ ...bay, jobId, content: asJson(bay.content) })),
    });
    const ids = bays.flatMap(({ content }) => content.stacks.flat().map(({ id }) => id));
    await transaction.$executeRaw`
      INSERT INTO job_containers (number, job_id)
      SELECT unnest(${[...new Set(ids.map(normalizeContainerNumber))]}::text[]), ${jobId}::uuid`;
  }

  const { kind, algorithm, bayCount } = job;
  const digest = digestOfRequest({ job, bays, problems });
  await appendEvents(transaction, [
    {
      type: 'job.accepted',
      subject: jobId,
      actor: requestedBy,
      data: { kind, algorithm, bayCount, requestId, digest },
    },
  ]);
  return job;
}
