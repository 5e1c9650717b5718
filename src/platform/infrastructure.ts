import { messageOf } from '../yard/errors';
import { Database } from './database/database';
import { JobSignals } from './database/job-signals';
import { migrate } from './database/migrate';
import { succeedsWithin } from './deadline';
import { startEmbeddedPostgres } from './embedded-postgres/start';
import { createLogger, type Logger } from './logger';
import { JobQueue } from './queue';
import { addressOf, invalidSettings, type Settings } from './settings';

const DISCONNECT_TIMEOUT_MS = 3000;

export interface Infrastructure {
  settings: Settings;
  logger: Logger;
  database: Database;
  signals: JobSignals;
  queue: JobQueue;
  close(): Promise<void>;
}

/** Connects to the database, or starts the embedded one, migrates it and opens the queue. */
export async function openInfrastructure(settings: Settings): Promise<Infrastructure> {
  const logger = createLogger(settings.logLevel);
  const postgres = settings.databaseUrl
    ? { url: settings.databaseUrl, stop: (): Promise<void> => Promise.resolve() }
    : await startEmbeddedPostgres(settings.dataDir, logger.error.bind(logger));
  try {
    await migrate(postgres.url).catch((error: unknown) => {
      const name = settings.databaseUrl
        ? `DATABASE_URL: the database at ${addressOf(postgres.url)}`
        : `The database in DATA_DIR ${settings.dataDir}`;
      throw invalidSettings(`${name} cannot be used: ${messageOf(error)}.`);
    });
    const queue = await JobQueue.open(
      { databaseUrl: postgres.url, redisUrl: settings.redisUrl },
      logger,
    );
    const database = new Database(postgres.url);
    const signals = new JobSignals(postgres.url);
    const close = async (): Promise<void> => {
      const disconnected = Promise.allSettled([
        queue.close(),
        signals.close(),
        database.$disconnect(),
      ]);
      await succeedsWithin(DISCONNECT_TIMEOUT_MS, disconnected);
      await postgres.stop();
    };
    return { settings, logger, database, signals, queue, close };
  } catch (error) {
    await postgres.stop();
    throw error;
  }
}
