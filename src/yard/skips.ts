import { type ErrorCode, YardplanError } from './errors';
import { counted, quote } from './phrases';
import type { Skip } from './plan';
import type { Bay, PlanningOptions } from './problem';

const REASONS_SHOWN = 10;

/** The bay with the skipped containers' priorities cleared, so that they stay. */
export function letStay(bay: Bay, skips: readonly Skip[]): Bay {
  return skips.length === 0 ? bay : letStayIn([bay], skips)[0];
}

export function letStayIn(bays: readonly Bay[], skips: readonly Skip[]): Bay[] {
  if (skips.length === 0) return [...bays];
  const ids = new Set(skips.map(({ container }) => container));
  return bays.map((bay) => ({
    ...bay,
    stacks: bay.stacks.map((stack) =>
      stack.map((container) =>
        ids.has(container.id) ? { ...container, priority: null } : container,
      ),
    ),
  }));
}

/** Says why a problem has no whole plan, and then which options would help. */
export class Refusal extends YardplanError {
  constructor(
    code: ErrorCode,
    private readonly reasons: readonly string[],
    private readonly remedies: { partial: string; relocateWithin?: string },
  ) {
    super(code, [...reasons, ...Object.values(remedies)].join(' '));
  }

  /** For a request that has no `partial`. */
  withoutPartial(): YardplanError {
    const { relocateWithin = [] } = this.remedies;
    return new YardplanError(this.code, this.reasons.concat(relocateWithin).join(' '));
  }
}

/**
 * Names every container that keeps a problem from a whole plan. `beyondReach` are those of the skips
 * that no room would free.
 */
export function refusalOf(
  code: 'infeasible' | 'no-plan-found',
  skips: readonly Skip[],
  { relocateWithin, goal }: Pick<PlanningOptions, 'relocateWithin' | 'goal'>,
  beyondReach: readonly Skip[] = [],
): Refusal {
  const reasons = skips.slice(0, REASONS_SHOWN).map(({ reason }) => reason);
  if (skips.length > 1) {
    const ids = skips.map(({ container }) => quote(container)).join(', ');
    reasons.push(`In all, ${counted(skips.length, 'container')} could not be planned: ${ids}.`);
  }
  if (goal === 'premarshal') {
    if (code === 'no-plan-found') reasons.push('That does not prove that there is no plan.');
    return new Refusal(code, reasons, {
      partial: 'With partial (--partial), the bays are sorted as far as they can be.',
    });
  }
  const lost = new Set(beyondReach.map(({ container }) => container));
  const mayRoomHelp = skips.some(({ container }) => !lost.has(container));
  return new Refusal(code, reasons, {
    partial: 'With partial (--partial), the rest is planned.',
    ...(mayRoomHelp &&
      relocateWithin !== 'block' && {
        relocateWithin:
          'With relocateWithin "block" (--relocate-within block), blockers may go to other bays.',
      }),
  });
}
