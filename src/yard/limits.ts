import { YardplanError } from './errors';

export const LIMITS = {
  tiers: 16,
  stacks: 64,
  bays: 500,
  /** Under odd and even numbering, each 40 ft of a block has four bay numbers. */
  oddEvenBays: 2000,
  containers: 50_000,
  cranes: 16,
  inputBytes: 16 * 1024 * 1024,
  timeLimitMs: 10 * 60 * 1000,
} as const;

type Limit = keyof typeof LIMITS;

const STATEMENTS: Record<Limit, string> = {
  tiers: `${LIMITS.tiers} tiers`,
  stacks: `${LIMITS.stacks} stacks a bay`,
  bays: `${LIMITS.bays} bays. Split the request`,
  oddEvenBays: `${LIMITS.oddEvenBays.toLocaleString('en-US')} bays. Split the request`,
  containers: `${LIMITS.containers.toLocaleString('en-US')} containers. Split the request`,
  cranes: `${LIMITS.cranes} cranes a block`,
  inputBytes: `${LIMITS.inputBytes / 1024 / 1024} MB. Split the request`,
  timeLimitMs: `${LIMITS.timeLimitMs} ms (${LIMITS.timeLimitMs / 60_000} minutes) a bay`,
};

export function tooLarge(limit: Limit, finding: string): YardplanError {
  return new YardplanError('too-large', `${finding}, but the limit is ${STATEMENTS[limit]}.`);
}

/** `subject` completes the sentence "… is 17". */
export function checkLimit(limit: Limit, value: number, subject: string): void {
  if (value > LIMITS[limit]) throw tooLarge(limit, `${subject} is ${value}`);
}
