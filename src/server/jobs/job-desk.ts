import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database';
import type { JobKind } from '../../platform/database/generated/enums';
import { Signals } from '../../platform/database/signals';
import { succeedsWithin } from '../../platform/deadline';
import { YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';

import { acceptJob, type Order, readRemarks, type Submitter } from './accept-job';
import type { StopRequest } from './attempt';
import type { JobReceipt } from './job';
import type { JobKey } from './job-key';
import { JobLifecycle } from './job-lifecycle';
import { JobReader } from './job-reader';
import { QueueDepth } from './queue-depth';
import { QueueKeeper } from './queue-keeper';
import { isYard } from './task-rows';

const ENQUEUE_WAIT_MS = 500;
const STOP_WAIT_SECONDS = 5;

/** What the API does with a job of any kind: submit it, wait for it, stop it. */
@Injectable()
export class JobDesk {
  constructor(
    private readonly database: Database,
    private readonly lifecycle: JobLifecycle,
    private readonly jobs: JobReader,
    private readonly signals: Signals,
    private readonly queueDepth: QueueDepth,
    private readonly queueKeeper: QueueKeeper,
  ) {}

  async submit(
    kind: JobKind,
    submitter: Submitter,
    readOrder: () => Promise<Order>,
  ): Promise<JobReceipt> {
    const receipt = await this.database.unlessSilent(this.acceptOnce(submitter, readOrder));
    submitter.tellAddress(`/v1/${kind}s/${receipt.id}`);
    return receipt;
  }

  /** Resolves when the job has ended, the time is up or the client has gone. */
  async waitForEnd(key: JobKey, seconds: number, hangUp: AbortSignal): Promise<void> {
    if (seconds === 0 || hangUp.aborted) return;
    // On Node 20, AbortSignal.any can lose an AbortSignal.timeout to the garbage collector.
    const giveUp = new AbortController();
    const abort = (): void => {
      giveUp.abort();
    };
    const timer = setTimeout(abort, seconds * 1000);
    hangUp.addEventListener('abort', abort);
    try {
      const hasEnded = async (): Promise<boolean> => !(await this.jobs.isUnfinished(key));
      await this.signals.until(`job_changed ${key.id}`, hasEnded, giveUp.signal);
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives the job's workers a few seconds to stop. */
  async stop(key: JobKey, request: StopRequest, actor: string, hangUp: AbortSignal): Promise<void> {
    await this.lifecycle.requestStop(key, request, actor);
    await this.waitForEnd(key, STOP_WAIT_SECONDS, hangUp);
  }

  /** A repeated request is not read again, since what it refers to may have changed. */
  private async acceptOnce(
    submitter: Submitter,
    readOrder: () => Promise<Order>,
  ): Promise<JobReceipt> {
    const repeated = await this.findRepeated(submitter);
    if (repeated) return repeated;
    try {
      return await this.queueDepth.withPlace(async () => this.accept(await readOrder(), submitter));
    } catch (error) {
      // The same request may have been accepted at the same moment.
      const rival = await this.findRepeated(submitter);
      if (rival) return rival;
      throw error;
    }
  }

  private async accept(order: Order, submitter: Submitter): Promise<JobReceipt> {
    const job = await this.database.$transaction((transaction) =>
      acceptJob(transaction, order, submitter),
    );
    const bays = isYard(job) ? [...Array(job.bayCount).keys()] : [];
    await succeedsWithin(
      ENQUEUE_WAIT_MS,
      this.queueKeeper.enqueue({ jobId: job.id, priority: job.priority, bays }),
    );
    return { id: job.id, status: 'queued', ...order.remarks };
  }

  private async findRepeated({
    requestedBy,
    idempotency,
  }: Submitter): Promise<JobReceipt | undefined> {
    if (!idempotency) return undefined;
    const job = await this.database.job.findUnique({
      where: { requestedBy_idempotencyKey: { requestedBy, idempotencyKey: idempotency.key } },
      select: { id: true, status: true, requestDigest: true },
    });
    if (!job) return undefined;
    if (job.requestDigest === idempotency.digest)
      return { id: job.id, status: job.status, ...(await readRemarks(this.database, job.id)) };
    throw new YardplanError(
      'conflict',
      `The Idempotency-Key ${quote(idempotency.key)} belongs to job ${job.id}, whose request was ` +
        `different. Give each request its own key.`,
    );
  }
}
