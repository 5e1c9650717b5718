import { z } from 'zod';
import type { Event as EventRow } from '../../platform/database/generated/client';

export const JOB_ENDINGS = ['job.succeeded', 'job.failed', 'job.cancelled'] as const;

/** The subject of these is a job's id. */
export const JOB_EVENT_TYPES = [
  'job.accepted',
  'job.started',
  'job.improved',
  'job.bay-planned',
  'job.handed-back',
  'job.cancel-requested',
  'job.finish-requested',
  ...JOB_ENDINGS,
  'plan.moves-confirmed',
  'plan.completed',
  'plan.stale',
  'plan.replaced',
] as const;

export const BAY_EVENT_TYPES = ['bay.created', 'bay.updated'] as const;
export const EVENT_TYPES = [
  ...JOB_EVENT_TYPES,
  ...BAY_EVENT_TYPES,
  'profile.updated',
  'key.created',
  'key.revoked',
] as const;

export type EventType = (typeof EVENT_TYPES)[number];

export const eventSchema = z.object({
  id: z.int().describe('From 1 without gaps, in the order of commits.'),
  at: z.iso.datetime(),
  type: z.enum(EVENT_TYPES),
  subject: z.string().describe(`The job's id, the bay's id, the key's name or "profile".`),
  actor: z.string().nullable().describe("Who asked for it. Null for a worker's own doings."),
  data: z.record(z.string(), z.unknown()),
  hash: z.string().describe('Covers this event and the hash before it.'),
});

export type Event = z.infer<typeof eventSchema>;

export interface EventDraft {
  type: EventType;
  subject: string;
  actor?: string;
  data?: object;
}

export function eventOfRow({ id, at, type, subject, actor, data, hash }: EventRow): Event {
  return {
    id: Number(id),
    at: at.toISOString(),
    type: type as EventType,
    subject,
    actor,
    data: data as Event['data'],
    hash,
  };
}

export function isOneOf(types: readonly EventType[], { type }: Pick<Event, 'type'>): boolean {
  return types.includes(type);
}
