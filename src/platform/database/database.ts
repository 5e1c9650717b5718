import { PrismaPg } from '@prisma/adapter-pg';
import type { ClientBase, PoolConfig } from 'pg';
import { succeedsWithin } from '../deadline';
import { PrismaClient } from './generated/client';

/** Long enough to wait out a burst of requests, or to write the largest plan. */
const PATIENCE_MS = 60_000;
const PING_TIMEOUT_MS = 3000;

export class Database extends PrismaClient {
  constructor(url: string) {
    const pool: Omit<PoolConfig, 'onConnect'> & {
      onConnect(client: ClientBase): Promise<unknown>;
    } = {
      connectionString: url,
      connectionTimeoutMillis: PATIENCE_MS,
      keepAlive: true,
      // In any other zone, Prisma shifts every timestamp.
      onConnect: (client) => client.query("SET TIME ZONE 'UTC'"),
    };
    super({
      adapter: new PrismaPg(pool),
      transactionOptions: { maxWait: PATIENCE_MS, timeout: PATIENCE_MS },
    });
  }

  isReachable(): Promise<boolean> {
    return succeedsWithin(PING_TIMEOUT_MS, this.$queryRaw`SELECT 1`);
  }
}
