import {
  type BackendFactory,
  createPostgresBackend,
  createRedisBackend,
  type IQueueBackend,
} from 'bullmq';
import { Redis } from 'ioredis';
import { messageOf } from '../yard/errors';
import { addressOf, invalidSettings } from './settings';

const REDIS_TIMEOUT_MS = 5000;

export interface QueueServers {
  databaseUrl: string;
  /** Without it, the queue lives in PostgreSQL. */
  redisUrl: string | undefined;
}

/** A BullMQ backend, and the connection options for each of its roles. */
export interface Backend {
  name: 'redis' | 'postgresql';
  create: BackendFactory<IQueueBackend, object>;
  producer: object;
  consumer: object;
}

export async function chooseBackend({ databaseUrl, redisUrl }: QueueServers): Promise<Backend> {
  if (redisUrl === undefined) return postgresBackend(databaseUrl);
  await checkRedis(redisUrl);
  return redisBackend(redisUrl);
}

function postgresBackend(connectionString: string): Backend {
  const connection = { connectionString, max: 4, migrate: true };
  const create = createPostgresBackend as Backend['create'];
  return { name: 'postgresql', create, producer: connection, consumer: connection };
}

function redisBackend(url: string): Backend {
  return {
    name: 'redis',
    create: createRedisBackend,
    // While Redis is down a request must not wait for it, and a worker must.
    producer: { url, enableOfflineQueue: false, commandTimeout: REDIS_TIMEOUT_MS },
    consumer: { url, maxRetriesPerRequest: null },
  };
}

/** BullMQ would retry a wrong address or password for ever. */
async function checkRedis(url: string): Promise<void> {
  const redis = new Redis(url, {
    lazyConnect: true,
    retryStrategy: null,
    connectTimeout: REDIS_TIMEOUT_MS,
    commandTimeout: REDIS_TIMEOUT_MS,
  });
  const causes: unknown[] = [];
  redis.on('error', (error) => causes.push(error));
  await redis.ping().catch((error: unknown) => causes.push(error));
  redis.disconnect();
  if (causes.length === 0) return;
  throw invalidSettings(
    `REDIS_URL: Redis at ${addressOf(url)} cannot be used: ${messageOf(causes[0])}.`,
  );
}
