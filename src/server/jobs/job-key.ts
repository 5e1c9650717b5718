import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { JobKind } from '../../platform/database/generated/enums';
import { YardplanError } from '../../yard/errors';
import { quote } from '../../yard/phrases';

const LAST_MILLISECOND = 2 ** 48 - 1;
const IDS_PER_MILLISECOND = 0x1000;

/** A job as a route names it. */
export interface JobKey {
  kind: JobKind;
  id: string;
}

export function jobKey(kind: JobKind, id: string): JobKey {
  return z.guid().safeParse(id).success ? { kind, id: id.toLowerCase() } : notFound({ kind, id });
}

export function notFound({ kind, id }: JobKey): never {
  throw new YardplanError(
    'not-found',
    `There is no ${kind} job ${quote(id)}. GET /v1/${kind}s lists them.`,
  );
}

let last = { time: 0, count: 0 };

/** A version 7 UUID for exactly this time. One process's ids keep their order within it. */
export function newJobId(createdAt: Date): string {
  const time = createdAt.getTime();
  last = { time, count: time === last.time ? (last.count + 1) % IDS_PER_MILLISECOND : 0 };
  const random = randomBytes(8);
  random[0] = 0x80 | (random[0] & 0x3f);
  return uuidOf(time, (0x7000 + last.count).toString(16) + random.toString('hex'));
}

/** Below the id of every job made at or after this time, and above all earlier ones. */
export function idBoundAt(time: Date): string {
  return uuidOf(Math.max(0, Math.min(time.getTime(), LAST_MILLISECOND)), '0'.repeat(20));
}

function uuidOf(time: number, rest: string): string {
  const digits = time.toString(16).padStart(12, '0') + rest;
  return digits.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-');
}
