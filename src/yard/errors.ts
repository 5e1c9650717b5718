import { z } from 'zod';

export const ERROR_CODES = [
  'invalid-input',
  'too-large',
  'unsupported',
  'infeasible',
  'no-plan-found',
  'not-found',
  'unavailable',
  'invalid-settings',
  'internal-error',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

export const errorReportSchema = z.object({
  code: z.enum(ERROR_CODES),
  message: z.string().describe('The cause, and the likely fix.'),
});

export type ErrorReport = z.infer<typeof errorReportSchema>;

/** A failure that the user can act on. Any other error is a fault in yardplan. */
export class YardplanError extends Error {
  override readonly name = 'YardplanError';

  constructor(
    readonly code: ErrorCode,
    message: string,
  ) {
    super(message);
  }
}

export function invalidInput(message: string): YardplanError {
  return new YardplanError('invalid-input', message);
}

export function messageOf(error: unknown): string {
  // A refused connection to a name with several addresses has an empty message of its own.
  if (error instanceof AggregateError && error.message === '') return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}

/** The error as plain data, which survives a thread boundary, a database row and JSON. */
export function reportOf(error: unknown): ErrorReport {
  return {
    code: error instanceof YardplanError ? error.code : 'internal-error',
    message: messageOf(error),
  };
}
