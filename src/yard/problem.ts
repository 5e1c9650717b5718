import type { Crane } from './crane';
import type { CraneStart } from './crane-starts';
import type { Skip } from './plan';
import type { PositionNames } from './position-names';
import type { ContainerFields, StackingRules } from './stacking-rules';

export const VARIANTS = ['restricted', 'unrestricted'] as const;
export const OBJECTIVES = ['crane-time', 'relocations'] as const;
export const ORDERS = ['block', 'bay'] as const;
export const BAY_NUMBERINGS = ['plain', 'odd-even'] as const;
export const RELOCATION_SCOPES = ['bay', 'block'] as const;
export const GOALS = ['retrieve', 'premarshal'] as const;

export type Variant = (typeof VARIANTS)[number];
export type Objective = (typeof OBJECTIVES)[number];
/** Whether containers' priorities hold across a block, or only within each bay. */
export type Order = (typeof ORDERS)[number];
export type BayNumbering = (typeof BAY_NUMBERINGS)[number];
export type RelocationScope = (typeof RELOCATION_SCOPES)[number];

export type Goal = (typeof GOALS)[number];
export type Measure = 'relocations' | 'craneSeconds' | 'makespanSeconds';

export interface Container extends ContainerFields {
  id: string;
  /** Lowest leaves first. Null stays in the bay. */
  priority: number | null;
}

/** A stack of an even bay whose lowest container rests on the two stacks of 20s beneath it. */
export interface RaisedStack {
  stack: number;
  /** The height of the 20s. */
  baseTiers: number;
}

export interface Bay {
  id: string;
  block: string | null;
  position: number;
  maxTiers: number;
  /** Stack 1 first, each from the ground up. */
  stacks: Container[][];
  /** Replaces the problem's own limits for this bay. */
  workLimit: number | null;
  positionNames?: PositionNames;
  /** Nothing may land in these stacks, which are numbered from 1. */
  closedStacks?: number[];
  /** The stacks with plugs. Without the list, a reefer may land anywhere. */
  reeferStacks?: number[];
  /** Stacks whose records are flawed. Nothing lands in them, and nothing is lifted from them. */
  untrustedStacks?: number[];
  raisedStacks?: RaisedStack[];
  /** Holds for the whole block. Stored and imported bays carry it, since they are in no problem. */
  bayNumbering?: BayNumbering;
}

export interface PlanningOptions {
  variant: Variant;
  objective: Objective;
  algorithm: string;
  algorithmOptions: Record<string, unknown>;
  crane: Crane;
  cranes: { count: number; gap: number; starts?: CraneStart[] };
  order: Order;
  rules?: StackingRules;
  /** Plain by default. */
  bayNumbering?: BayNumbering;
  /** The bay by default. */
  relocateWithin?: RelocationScope;
  partial?: boolean;
  /** To retrieve by default. */
  goal?: Goal;
  /** The time that each crane has for pre-marshalling. */
  budgetSeconds?: number;
  /** Containers that were asked for, but are in no bay. */
  unlocated?: Skip[];
  /** The present, in ISO 8601. A problem has it if any `due` is a date. */
  now?: string;
  timeLimitMs: number;
  workLimit: number | null;
  /** For all the bays and their join together, in place of the other limits. */
  totalTimeLimitMs?: number;
  /** Stops the join where a plan's `join.work` says that it stopped. */
  joinWorkLimit?: number;
  seed: number;
  /**
   * The job's priority in a server's queue, lowest first. Unrelated to a container's `priority`.
   */
  priority: number;
}

/** A checked problem with every default filled in. It is also valid as input. */
export interface Problem extends PlanningOptions {
  bays: Bay[];
}

/** The metric that the objective minimises. */
export function measureOf({
  objective,
  cranes,
}: Pick<PlanningOptions, 'objective' | 'cranes'>): Measure {
  if (objective === 'relocations') return 'relocations';
  return cranes.count > 1 ? 'makespanSeconds' : 'craneSeconds';
}

/** The bays grouped by block, both in order of first mention. */
export function blocksOf<Site extends Pick<Bay, 'block'>>(bays: readonly Site[]): Site[][] {
  const blocks = new Map<string | null, Site[]>();
  for (const bay of bays) {
    const block = blocks.get(bay.block);
    if (block) block.push(bay);
    else blocks.set(bay.block, [bay]);
  }
  return [...blocks.values()];
}

export function containerCount(bay: { stacks: readonly (readonly unknown[])[] }): number {
  return bay.stacks.reduce((count, stack) => count + stack.length, 0);
}

/** The priorities of the containers that leave the bay, earliest first. */
export function requestedPriorities(bay: Bay): number[] {
  // Every stage asks this of every bay, and flat() is several times slower than a loop.
  const priorities: number[] = [];
  for (const stack of bay.stacks)
    for (const { priority } of stack) if (priority !== null) priorities.push(priority);
  return priorities.sort((a, b) => a - b);
}

export function mayChangeBay(
  block: readonly Bay[],
  { relocateWithin }: Pick<PlanningOptions, 'relocateWithin'>,
): boolean {
  return relocateWithin === 'block' && block.length > 1;
}

/** Whether a pre-marshalling plan may end with containers that still block. */
export function mayLeaveBlockers({
  partial,
  budgetSeconds,
}: Pick<PlanningOptions, 'partial' | 'budgetSeconds'>): boolean {
  return partial === true || budgetSeconds !== undefined;
}

/** Whether any container is to leave the bay. */
export function hasWork({ stacks }: Pick<Bay, 'stacks'>): boolean {
  return stacks.some((stack) => stack.some(({ priority }) => priority !== null));
}

export function findHolder(bays: readonly Bay[], containerId: string): Bay | undefined {
  return bays.find(({ stacks }) =>
    stacks.some((stack) => stack.some(({ id }) => id === containerId)),
  );
}

/** The containers of a stack that could ever be lifted. */
export function aboveLocks(stack: readonly Container[]): readonly Container[] {
  const lock = stack.findLastIndex(({ locked }) => locked);
  return lock < 0 ? stack : stack.slice(lock + 1);
}
