import { messageOf } from '../../yard/errors';
import { findRunning } from '../embedded-postgres/server-process';
import { type EmbeddedPostgres, startEmbeddedPostgres } from '../embedded-postgres/start';
import { addressOf, invalidSettings, type Settings } from '../settings';
import { Database } from './database';
import { migrate } from './migrate';

/** The server at DATABASE_URL, or else the embedded one, started. It has had its migrations. */
export async function preparePostgres(
  { databaseUrl, dataDir }: Pick<Settings, 'databaseUrl' | 'dataDir'>,
  onTrouble?: (message: string) => void,
): Promise<EmbeddedPostgres> {
  const postgres = databaseUrl
    ? { url: databaseUrl, stop: (): Promise<void> => Promise.resolve() }
    : await startEmbeddedPostgres(dataDir, onTrouble);
  try {
    await migrate(postgres.url);
    return postgres;
  } catch (error) {
    await postgres.stop();
    const name = databaseUrl
      ? `DATABASE_URL: the database at ${addressOf(databaseUrl)}`
      : `The database in DATA_DIR ${dataDir}`;
    throw invalidSettings(`${name} cannot be used: ${messageOf(error)}.`);
  }
}

/** For a command. It joins the embedded database of a running server, or starts it for a moment. */
export async function withDatabase<Result>(
  { databaseUrl, dataDir }: Settings,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const postgres = await preparePostgres({
    databaseUrl: databaseUrl ?? (await findRunning(dataDir)),
    dataDir,
  });
  const database = new Database(postgres.url);
  try {
    return await work(database);
  } finally {
    await database.close();
    await postgres.stop();
  }
}
