import { Client } from 'pg';

const CONNECT_TIMEOUT_MS = 5000;

/** One plain connection, for what Prisma does not do: migrations and notifications. */
export async function connect(url: string): Promise<Client> {
  const client = new Client({
    connectionString: url,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  });
  // A lost connection also fails the query in hand and emits 'end'. Unheard, it ends the process.
  client.on('error', () => undefined);
  await client.connect();
  return client;
}
