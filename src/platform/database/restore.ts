import type { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { isDeepStrictEqual } from 'node:util';
import { createGunzip } from 'node:zlib';
import { type Client, escapeIdentifier } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { invalidInput, YardplanError } from '../../yard/errors';
import { systemCodeOf } from '../system-error';
import { copyTargetOf, describe, END_OF_TABLE, type Header, headerSchema } from './backup';
import { connect } from './connect';
import { migrate } from './migrate';

type Lines = AsyncGenerator<string, undefined>;

/** Loads a backup into the schema that it was taken from, all or nothing, and then migrates that. */
export async function restore(url: string, input: Readable): Promise<void> {
  const lines = linesOf(input);
  const header = headerOf((await lines.next()).value);
  await migrate(url, header.migrations.at(-1));
  const client = await connect(url);
  try {
    await client.query('BEGIN');
    await checkUnused(client, header);
    await withoutGuards(client, header, async () => {
      for (const table of header.tables) {
        await client.query(`DELETE FROM ${escapeIdentifier(table.name)}`);
        await pipeline(
          rowsOf(lines),
          client.query(copyFrom(`COPY ${copyTargetOf(table)} FROM STDIN`)),
        );
      }
    });
    // The checksum comes last.
    if (!(await lines.next()).done) throw damaged();
    await client.query('COMMIT; ANALYZE');
  } finally {
    await client.end();
  }
  await migrate(url);
}

function headerOf(line = ''): Header {
  try {
    return headerSchema.parse(JSON.parse(line));
  } catch {
    throw damaged();
  }
}

async function checkUnused(client: Client, header: Header): Promise<void> {
  const present = await describe(client);
  // Every change leaves an event.
  const { rowCount } = await client
    .query('LOCK event_head')
    .then(() => client.query('SELECT FROM events LIMIT 1'));
  if (rowCount === 0 && isDeepStrictEqual(present, header)) return;
  throw new YardplanError(
    'conflict',
    'The database is in use already, and a restore overwrites nothing. Use a new database or DATA_DIR.',
  );
}

/** Tables load in any order, and the log's rows as they were sealed. */
async function withoutGuards(
  client: Client,
  { tables }: Header,
  load: () => Promise<void>,
): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(`
    SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
      format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
    FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace`);
  const triggers = (verb: string): string[] =>
    tables.map(({ name }) => `ALTER TABLE ${escapeIdentifier(name)} ${verb} TRIGGER USER`);
  await client.query([...keys.map(({ drop }) => drop), ...triggers('DISABLE')].join(';'));
  await load();
  await client.query([...keys.map(({ add }) => add), ...triggers('ENABLE')].join(';'));
}

async function* rowsOf(lines: Lines): AsyncGenerator<string> {
  for (;;) {
    const { value } = await lines.next();
    if (value === undefined) throw damaged();
    if (value === END_OF_TABLE) return;
    yield `${value}\n`;
  }
}

/** Node's readline also breaks at U+2028, which a container's id may hold. */
async function* linesOf(input: Readable): Lines {
  const text = createGunzip().setEncoding('utf8');
  // A failure also reaches the loop below.
  pipeline(input, text).catch(() => undefined);
  let rest = '';
  try {
    for await (const chunk of text as AsyncIterable<string>) {
      const lines = chunk.split('\n');
      lines[0] = rest + lines[0];
      rest = lines.pop() ?? '';
      yield* lines;
    }
  } catch (error) {
    throw String(systemCodeOf(error)).startsWith('Z_') ? damaged() : error;
  }
}

function damaged(): YardplanError {
  return invalidInput(
    'The file is not a whole backup from "yardplan backup". Nothing has been restored.',
  );
}
