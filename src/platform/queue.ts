import {
  type IQueueBackend,
  type Job,
  type JobProgress,
  Queue,
  WaitingError,
  Worker,
} from 'bullmq';
import { messageOf } from '../yard/errors';
import type { Logger } from './logger';
import { type Backend, chooseBackend, type QueueServers } from './queue-backend';
import { invalidSettings } from './settings';

const QUEUE_NAME = 'yardplan';
const ENTRY_NAME = 'plan';
const LOCK_MS = 10_000;
const STALLED_CHECK_MS = 5000;
const ERROR_LOG_INTERVAL_MS = 10_000;

/** `again` puts the job back for the next free worker. */
export type JobHandler = (jobId: string) => Promise<'done' | 'again'>;

export interface Consumer {
  /** Takes no more jobs, and resolves when those in hand have been dealt with. */
  close(): Promise<void>;
}

/** BullMQ, on either backend. An entry is a job's id and nothing more. */
export class JobQueue {
  private readonly queue: Queue<null, void, string, null, void, string, IQueueBackend, object>;
  private lastErrorLoggedAt = -Infinity;

  private constructor(
    private readonly backend: Backend,
    private readonly logger: Logger,
  ) {
    this.queue = new Queue(
      QUEUE_NAME,
      {
        connection: backend.producer,
        // The database keeps the history. A removed entry can also be added again under its id.
        defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
      },
      backend.create,
    );
    this.queue.on('error', this.logError);
  }

  static async open(servers: QueueServers, logger: Logger): Promise<JobQueue> {
    const opened = new JobQueue(await chooseBackend(servers), logger);
    await opened.whenReady(opened.queue);
    return opened;
  }

  get backendName(): Backend['name'] {
    return this.backend.name;
  }

  /** An id that the queue already holds is dropped. */
  async add(jobIds: readonly string[]): Promise<void> {
    await this.queue.addBulk(
      jobIds.map((jobId) => ({ name: ENTRY_NAME, data: null, opts: { jobId } })),
    );
  }

  /** Entries that wait or are being worked on. */
  size(): Promise<number> {
    return this.queue.getJobCountByTypes('waiting', 'active');
  }

  async consume(concurrency: number, handle: JobHandler): Promise<Consumer> {
    const process = async (entry: Job<null, void>, token?: string): Promise<void> => {
      if ((await handle(String(entry.id))) === 'done') return;
      await entry.moveToWait(token);
      throw new WaitingError();
    };
    const worker = new Worker<null, void, string, IQueueBackend, JobProgress, object>(
      QUEUE_NAME,
      process,
      {
        connection: this.backend.consumer,
        concurrency,
        autorun: false,
        lockDuration: LOCK_MS,
        stalledInterval: STALLED_CHECK_MS,
      },
      this.backend.create,
    );
    worker.on('error', this.logError);
    worker.on('failed', (entry, err) => {
      this.logger.warn(
        { jobId: entry?.id, err },
        'A job was interrupted, and will be queued again',
      );
    });
    // A worker whose first PostgreSQL connection failed would spin on that failure for ever.
    await this.whenReady(worker);
    worker.run().catch(this.logError);
    return { close: () => worker.close() };
  }

  close(): Promise<void> {
    return this.queue.close();
  }

  private async whenReady(
    client: Consumer & { waitUntilReady(): Promise<unknown> },
  ): Promise<void> {
    try {
      await client.waitUntilReady();
    } catch (error) {
      await client.close();
      throw invalidSettings(`The queue cannot start on ${this.backendName}: ${messageOf(error)}`);
    }
  }

  // An outage raises the same error at every attempt to reconnect.
  private readonly logError = (err: Error): void => {
    if (performance.now() - this.lastErrorLoggedAt < ERROR_LOG_INTERVAL_MS) return;
    this.lastErrorLoggedAt = performance.now();
    this.logger.warn({ err }, 'The queue reported an error');
  };
}
