import type { Evaluation, Step } from '../yard/plan';
import type { Problem } from '../yard/problem';
import { replay } from '../yard/replay';
import { checkOneCrane } from './admission';

/** Times a plan that came from elsewhere, or finds its first illegal move. */
export function evaluateSteps(problem: Problem, steps: readonly Step[]): Evaluation {
  checkOneCrane(problem);
  return replay(problem, steps);
}
