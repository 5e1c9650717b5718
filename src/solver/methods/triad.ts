import { z } from 'zod';
import { OBJECTIVES, VARIANTS } from '../../yard/problem';
import { defineMethod, type Search } from '../method';
import { NO_STACK } from '../move-code';
import type { SearchState } from '../search-state';
import { retrieveReady } from '../targets';

/** Firmino 2019, section 4.4.2.1. */
export const triad = defineMethod({
  name: 'triad',
  summary: "The thesis's three-rule heuristic. One pass, no search.",
  variants: VARIANTS,
  objectives: OBJECTIVES,
  options: z.strictObject({}),
  run: offerTriadPlan,
});

/** Offers Triad's plan from the current state, and leaves the state as it was. */
export function offerTriadPlan(search: Search): void {
  const { state, best, budget } = search;
  const start = state.log.length;
  finishWithTriad(search);
  best.offer(state);
  budget.spend(state.log.length - start);
  state.rewindTo(start);
}

export function finishWithTriad({ state, variant, objective }: Search): void {
  const fitTightly = objective === 'relocations';
  for (let source = retrieveReady(state); source !== NO_STACK; source = retrieveReady(state)) {
    const destination = chooseDestination(state, source, fitTightly);
    if (variant === 'unrestricted') fillAhead(state, source, destination);
    state.apply(source, destination);
  }
}

/**
 * Criterion 1: the stack nearest the lane where the blocker blocks nothing. Distance saves no
 * relocations, so for that objective the tightest fit is taken instead.
 * Criterion 3, failing that: the stack that will be dug last.
 */
function chooseDestination(state: SearchState, source: number, fitTightly: boolean): number {
  const blocker = state.top(source);
  const priority = state.topPriority(source);
  let chosen = NO_STACK;
  let chosenEarliest = -1;
  for (let stack = 1; stack <= state.bay.width; stack++) {
    if (!state.canLand(blocker, stack)) continue;
    const earliest = state.earliest(stack);
    const fits = earliest >= priority;
    if (fits && !fitTightly) return stack;
    if (chosenEarliest < priority ? earliest > chosenEarliest : fits && earliest < chosenEarliest) {
      chosen = stack;
      chosenEarliest = earliest;
    }
  }
  return chosen;
}

/** Criterion 2: first bring over other stacks' blockers that fit underneath, latest first. */
function fillAhead(state: SearchState, source: number, destination: number): void {
  const { width, maxTiers } = state.bay;
  const priority = state.topPriority(source);
  while (state.earliest(destination) >= priority && state.heights[destination] + 2 <= maxTiers) {
    const ceiling = state.earliest(destination);
    let chosen = NO_STACK;
    let latest = priority - 1;
    for (let stack = 1; stack <= width; stack++) {
      if (stack === source || state.heights[stack] === 0) continue;
      const candidate = state.topPriority(stack);
      if (candidate <= latest || candidate > ceiling) continue;
      if (candidate > state.earliest(stack) && state.canLand(state.top(stack), destination)) {
        chosen = stack;
        latest = candidate;
      }
    }
    if (chosen === NO_STACK) return;
    state.apply(chosen, destination);
  }
}
