import { selectMethod } from '../solver/registry';
import { screenBay } from '../solver/screen-bay';
import { refuseRules } from '../solver/stacking/binding-rule';
import { hasForecast } from '../yard/due';
import { YardplanError } from '../yard/errors';
import { findUnliftable } from '../yard/feasibility';
import { quote } from '../yard/phrases';
import type { Skip } from '../yard/plan';
import {
  type Bay,
  blocksOf,
  hasWork,
  mayChangeBay,
  type PlanningOptions,
  type Problem,
} from '../yard/problem';
import { letStay, letStayIn, refusalOf } from '../yard/skips';
import { explainClosures, optionsForViews, safeView, blockGroundOf, widestView } from './bay-view';
import { admitPremarshalling } from './premarshal/admission';

/**
 * Throws if the problem is known, without a search, to be unplannable. Returns it with its
 * algorithm's defaults filled in, so that a stored job does not depend on later defaults.
 */
export function admit(problem: Problem): Problem {
  if (problem.goal === 'premarshal') return admitPremarshalling(problem);
  const { method, options } = selectMethod(problem);
  const foreseen = method.usesDue ? undefined : problem.bays.find(hasForecast);
  if (foreseen) {
    throw new YardplanError(
      'unsupported',
      `The algorithm ${quote(method.name)} does not use due, which containers that stay in bay ` +
        `${quote(foreseen.id)} have. Use the algorithm "auto", or leave due out.`,
    );
  }
  const skips = screenBays(problem);
  const admitted = { ...problem, algorithmOptions: options };
  if (method.obeysRules && !method.check) return admitted;

  const subject = `The algorithm ${quote(method.name)}`;
  for (const block of blocksOf(letStayIn(problem.bays, skips))) {
    if (!method.obeysRules) refuseSharedGround(block, problem, subject);
    const ground = blockGroundOf(block, problem);
    const planning = optionsForViews(ground);
    for (const view of block.map((bay) => safeView(bay, ground))) {
      if (!method.obeysRules) refuseRules(view, planning.rules, subject);
      method.check?.(view, planning);
    }
  }
  return admitted;
}

export { dropUnusableDues } from '../solver/unusable-dues';

/** The containers known, without a search, to be stuck. Throws for any, unless `partial` is set. */
export function screenBays(problem: Problem): Skip[] {
  const inBays = blocksOf(problem.bays).flatMap((block) => screenBlock(block, problem));
  const { unlocated = [] } = problem;
  const skips = [...inBays, ...unlocated];
  if (skips.length === 0 || problem.partial) return skips;

  const unliftable = blocksOf(problem.bays).flatMap((block) => {
    const ground = blockGroundOf(block, problem);
    return block.flatMap((bay) => findUnliftable(bay, ground.overlapping(bay)));
  });
  throw refusalOf('infeasible', skips, problem, [...unliftable, ...unlocated]);
}

export function screenBlock(block: readonly Bay[], options: PlanningOptions): Skip[] {
  const ground = blockGroundOf(block, options);
  return block.flatMap((bay) => {
    const unliftable = findUnliftable(bay, ground.overlapping(bay));
    const view = mayChangeBay(block, options) ? undefined : widestView(bay, ground);
    if (!view) return unliftable;
    const closures = explainClosures(bay, view);
    const others = screenBay(letStay(view, unliftable), optionsForViews(ground));
    return [...unliftable, ...others.map((skip) => ({ ...skip, reason: skip.reason + closures }))];
  });
}

/**
 * Refuses shared ground and moves between bays, for a method that does not obey stacking rules.
 * Views express both as closed stacks and locks, which that method would ignore.
 */
function refuseSharedGround(
  block: readonly Bay[],
  options: PlanningOptions,
  subject: string,
): void {
  const { overlapping } = blockGroundOf(block, options);
  const shared = block.find((bay) => overlapping(bay).length > 0 && hasWork(bay));
  if (!shared && !mayChangeBay(block, options)) return;
  const cause = shared
    ? `bays that share ground, as bay ${quote(shared.id)} does (bayNumbering)`
    : 'moves between bays (relocateWithin)';
  throw new YardplanError(
    'unsupported',
    `${subject} does not support ${cause}. Use the algorithm "auto".`,
  );
}
