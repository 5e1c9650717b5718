import { Inject, Injectable } from '@nestjs/common';
import { JobSignals } from '../../platform/database/job-signals';
import type { Logger } from '../../platform/logger';
import { type ErrorReport, messageOf, reportOf, YardplanError } from '../../yard/errors';
import { LOGGER } from '../infrastructure.module';
import { JobReader } from '../jobs/job-reader';

const MOST_ATTEMPTS = 3;

type StopReason = 'cancelled' | 'shutting-down';

export type SearchEnd<Result> =
  | { status: 'succeeded'; result: Result }
  | { status: 'cancelled'; result?: Result }
  | { status: 'failed'; error: ErrorReport }
  | { status: 'again' };

/** The searches that this process is running, and what stops them: a cancel, or a shutdown. */
@Injectable()
export class Searches {
  private readonly running = new Set<AbortController>();
  private isShuttingDown = false;

  constructor(
    private readonly jobs: JobReader,
    private readonly signals: JobSignals,
    @Inject(LOGGER) private readonly logger: Logger,
  ) {}

  async run<Result>(
    jobId: string,
    attempt: number,
    search: (stop: AbortSignal) => Promise<Result>,
  ): Promise<SearchEnd<Result>> {
    if (this.isShuttingDown) return { status: 'again' };

    const control = new AbortController();
    const stoppedFor = (reason: StopReason): boolean => control.signal.reason === reason;
    this.running.add(control);
    void this.stopWhenUnwanted(jobId, control);
    try {
      const result = await search(control.signal);
      if (stoppedFor('shutting-down')) return { status: 'again' };
      return { status: stoppedFor('cancelled') ? 'cancelled' : 'succeeded', result };
    } catch (error) {
      if (stoppedFor('shutting-down')) return { status: 'again' };
      return stoppedFor('cancelled')
        ? { status: 'cancelled' }
        : this.failure(jobId, attempt, error);
    } finally {
      this.running.delete(control);
      control.abort();
    }
  }

  /** A search that is cut short is not what was asked for, so another worker starts it afresh. */
  handBackAll(): void {
    this.isShuttingDown = true;
    for (const control of this.running) control.abort('shutting-down' satisfies StopReason);
  }

  private async stopWhenUnwanted(jobId: string, control: AbortController): Promise<void> {
    // The search goes on while the database is away.
    const isUnwanted = (): Promise<boolean> => this.jobs.isUnwanted(jobId).catch(() => false);
    if (await this.signals.until(jobId, isUnwanted, control.signal))
      control.abort('cancelled' satisfies StopReason);
  }

  private failure(jobId: string, attempt: number, err: unknown): SearchEnd<never> {
    if (err instanceof YardplanError) return { status: 'failed', error: reportOf(err) };
    this.logger.error({ jobId, err }, "A job's thread died");
    if (attempt < MOST_ATTEMPTS) return { status: 'again' };
    const message = `The job's thread died on attempt ${attempt}: ${messageOf(err)}`;
    return { status: 'failed', error: { code: 'internal-error', message } };
  }
}
