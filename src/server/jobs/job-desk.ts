import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import type { JobKind } from '../../platform/database/generated/enums';
import { JobSignals } from '../../platform/database/job-signals';
import { succeedsWithin } from '../../platform/deadline';
import { YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import type { JobKey, JobReceipt } from './job';
import { JobLifecycle } from './job-lifecycle';
import { JobReader } from './job-reader';
import { priorityOf, type Task } from './job-rows';
import { QueueKeeper } from './queue-keeper';

const ENQUEUE_WAIT_MS = 500;
const CANCEL_WAIT_SECONDS = 5;

/** What the API does with a job of any kind: submit it, wait for it, cancel it. */
@Injectable()
export class JobDesk {
  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly jobs: JobReader,
    private readonly signals: JobSignals,
    private readonly queueKeeper: QueueKeeper,
  ) {}

  async submit(task: Task): Promise<JobReceipt> {
    const receipt = await this.lifecycle.accept(task);
    const bayCount = 'problem' in task ? task.problem.bays.length : 0;
    const bays = bayCount > 1 ? [...Array(bayCount).keys()] : [];
    await succeedsWithin(
      ENQUEUE_WAIT_MS,
      this.queueKeeper.enqueue({ jobId: receipt.id, priority: priorityOf(task), bays }),
    );
    return receipt;
  }

  /** Resolves when the job has ended, the time is up or the client has gone. */
  async waitForEnd(key: JobKey, seconds: number, hangUp: AbortSignal): Promise<void> {
    if (seconds === 0) return;
    // On Node 20, AbortSignal.any can lose an AbortSignal.timeout to the garbage collector.
    const giveUp = new AbortController();
    const abort = (): void => {
      giveUp.abort();
    };
    const timer = setTimeout(abort, seconds * 1000);
    hangUp.addEventListener('abort', abort);
    try {
      await this.signals.until(
        key.id,
        async () => !(await this.jobs.isUnfinished(key)),
        giveUp.signal,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  /** Gives the job's worker a few seconds to stop. */
  async cancel(key: JobKey, hangUp: AbortSignal): Promise<void> {
    await this.lifecycle.requestCancel(key);
    await this.waitForEnd(key, CANCEL_WAIT_SECONDS, hangUp);
  }
}

export function jobKey(kind: JobKind, id: string): JobKey {
  return z.guid().safeParse(id).success ? { kind, id: id.toLowerCase() } : notFound({ kind, id });
}

export function notFound({ kind, id }: JobKey): never {
  throw new YardplanError(
    'not-found',
    `There is no ${kind} job ${quote(id)}. GET /v1/${kind}s lists them.`,
  );
}
