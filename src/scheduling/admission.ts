import { selectMethod } from '../solver/registry';
import { YardplanError } from '../yard/errors';
import { checkFeasible } from '../yard/feasibility';
import type { Problem } from '../yard/problem';

/**
 * Refuses all that is known to be unplannable without a search. Returns the problem with its
 * algorithm's defaults filled in, so that a stored job does not depend on later defaults.
 */
export function admit(problem: Problem): Problem {
  checkOneCrane(problem);
  const { method, options } = selectMethod(problem);
  for (const bay of problem.bays) {
    checkFeasible(bay);
    method.check?.(bay, problem);
  }
  return { ...problem, algorithmOptions: options };
}

export function checkOneCrane({ cranes }: Problem): void {
  if (cranes.count === 1) return;
  throw new YardplanError(
    'unsupported',
    `cranes.count is ${cranes.count}, but only one crane per block is supported. ` +
      `Set it to 1, or give each crane's bays a block of their own.`,
  );
}
