import { Injectable } from '@nestjs/common';
import { z } from 'zod';
import { JobSignals } from '../../platform/database/job-signals';
import { succeedsWithin } from '../../platform/deadline';
import { admit } from '../../scheduling/admission';
import { YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';
import type { Problem } from '../../yard/problem';
import type { Job, JobPage, JobReceipt } from '../jobs/job';
import { JobLifecycle } from '../jobs/job-lifecycle';
import { type JobFilter, JobReader } from '../jobs/job-reader';
import { QueueKeeper } from './queue-keeper';

const ENQUEUE_WAIT_MS = 500;
const CANCEL_WAIT_SECONDS = 5;

@Injectable()
export class PlansService {
  constructor(
    private readonly lifecycle: JobLifecycle,
    private readonly jobs: JobReader,
    private readonly signals: JobSignals,
    private readonly queueKeeper: QueueKeeper,
  ) {}

  async submit(problem: Problem): Promise<JobReceipt> {
    const receipt = await this.lifecycle.accept(admit(problem));
    await succeedsWithin(ENQUEUE_WAIT_MS, this.queueKeeper.enqueue(receipt.id));
    return receipt;
  }

  /** The job as soon as it has ended, or as it stands after `waitSeconds`. */
  async get(givenId: string, waitSeconds: number, hangUp: AbortSignal): Promise<Job> {
    const id = jobId(givenId);
    if (waitSeconds > 0) await this.waitForEnd(id, waitSeconds, hangUp);
    return (await this.jobs.find(id)) ?? notFound(id);
  }

  async getProblem(id: string): Promise<Problem> {
    return (await this.jobs.findProblem(jobId(id))) ?? notFound(id);
  }

  list(filter: JobFilter): Promise<JobPage> {
    return this.jobs.list(filter);
  }

  async cancel(id: string, hangUp: AbortSignal): Promise<Job> {
    await this.lifecycle.requestCancel(jobId(id));
    return this.get(id, CANCEL_WAIT_SECONDS, hangUp);
  }

  private async waitForEnd(id: string, seconds: number, hangUp: AbortSignal): Promise<void> {
    // On Node 20, AbortSignal.any can lose an AbortSignal.timeout to the garbage collector.
    const giveUp = new AbortController();
    const abort = (): void => {
      giveUp.abort();
    };
    const timer = setTimeout(abort, seconds * 1000);
    hangUp.addEventListener('abort', abort);
    try {
      await this.signals.until(id, async () => !(await this.jobs.isUnfinished(id)), giveUp.signal);
    } finally {
      clearTimeout(timer);
    }
  }
}

function jobId(text: string): string {
  return z.guid().safeParse(text).success ? text.toLowerCase() : notFound(text);
}

function notFound(id: string): never {
  throw new YardplanError('not-found', `There is no job ${quote(id)}. GET /v1/plans lists them.`);
}
