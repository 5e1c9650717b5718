import type { Database } from '../platform/database/database';
import { loadSettings } from '../platform/settings';

export const DATABASE_HELP = `
It works on the database itself: DATABASE_URL, or else the embedded one in DATA_DIR, whether or
not its server is running.`;

export async function onDatabase<Result>(
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const settings = loadSettings();
  // Loaded here, so that the other commands start without Prisma.
  const { withDatabase } = await import('../platform/database/open-database.js');
  return withDatabase(settings, work);
}
