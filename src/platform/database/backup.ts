import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { type Client, escapeIdentifier } from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { z } from 'zod';
import { connect } from './connect';

// A backup is gzipped text: the header on one line, and then the rows of each of its tables as
// COPY writes them, up to an END_OF_TABLE line. Migrations give the schema, so it holds none.

export const END_OF_TABLE = '\\.';

export const headerSchema = z.object({
  yardplanBackup: z.literal(1),
  migrations: z.array(z.string()),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()) })),
});

export type Header = z.infer<typeof headerSchema>;

/** Writes one moment of the database, while servers go on using it. */
export async function backUp(url: string, output: Writable): Promise<void> {
  const client = await connect(url);
  try {
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    await client.query("SET LOCAL DateStyle = 'ISO'; SET LOCAL extra_float_digits = 1");
    const header = await describe(client);
    async function* content(): AsyncGenerator<string | Buffer> {
      yield `${JSON.stringify(header)}\n`;
      for (const table of header.tables) {
        yield* client.query(copyTo(`COPY ${copyTargetOf(table)} TO STDOUT`));
        yield `${END_OF_TABLE}\n`;
      }
    }
    await pipeline(content, createGzip(), output);
  } finally {
    await client.end();
  }
}

export async function describe(client: Client): Promise<Header> {
  const ledger = await client.query<{ name: string }>(
    'SELECT migration_name AS name FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1',
  );
  const tables = await client.query<Header['tables'][number]>(`
    SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
    FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid AND attnum > 0 AND NOT attisdropped
    WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> '_prisma_migrations'
    GROUP BY relname ORDER BY relname`);
  return {
    yardplanBackup: 1,
    migrations: ledger.rows.map(({ name }) => name),
    tables: tables.rows,
  };
}

export function copyTargetOf({ name, columns }: Header['tables'][number]): string {
  return `${escapeIdentifier(name)} (${columns.map(escapeIdentifier).join(', ')})`;
}
