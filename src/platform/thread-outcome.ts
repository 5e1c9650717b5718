import { errorOf, type ErrorReport, reportOf } from '../yard/errors';

/** An error loses its class and its code between threads, so it crosses as data. */
export type Outcome<Result> = { result: Result } | { error: ErrorReport };

export async function outcomeOf<Result>(
  work: () => Result | Promise<Result>,
): Promise<Outcome<Result>> {
  try {
    return { result: await work() };
  } catch (error) {
    return { error: reportOf(error) };
  }
}

export function resultOf<Result>(outcome: Outcome<Result>): Result {
  if ('error' in outcome) throw errorOf(outcome.error);
  return outcome.result;
}
