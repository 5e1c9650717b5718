import type { Bay, Container, PlannedMove, Slot } from '../api/wire';
import { formatNumber } from '../parts/format';
import { inPlainWords } from '../parts/page-words';
import type { PlacedContainer } from './bay-scene';
import type { BayStory } from './bay-story';
import { baysCrossed, ON_TRUCK } from './ground';

/** The terminal's own name for a stack or a tier, or else its number. */
export function nameIn(
  { positionNames }: Pick<Bay, 'positionNames'>,
  axis: 'stacks' | 'tiers',
  number: number,
): string {
  return positionNames?.[axis][number - 1] ?? String(number);
}

export function describeSlot({ name, stack, tier }: Slot): string {
  return name ?? `stack ${stack}, tier ${tier}`;
}

export const VERBS: Record<PlannedMove['kind'], string> = {
  relocation: 'Relocate',
  retrieval: 'Retrieve',
  placement: 'Place',
};

export function describeRoute(move: PlannedMove): string {
  const place = (slot: Slot | null): string =>
    slot ? describeSlot(slot) + (baysCrossed(move) ? ` in bay ${slot.bay}` : '') : 'the truck';
  return `from ${place(move.from)} to ${place(move.to)}`;
}

function describeDue(due: Container['due']): string | undefined {
  if (due === undefined) return undefined;
  const text = typeof due === 'object' ? `${due.from} to ${due.to}` : String(due);
  return `due ${text.replaceAll('T', ' ')}`;
}

export function describeContainer(
  { bay, isRanked, skipped }: BayStory,
  placed: PlacedContainer,
): string {
  const { id, priority, due, reefer, lengthFt, weightKg, hazardClass, locked } = placed.container;
  const isHere = placed.bay === bay.id;
  const elsewhere = placed.bay === ON_TRUCK.bay ? 'on the truck' : `arrives from bay ${placed.bay}`;
  const reason = skipped.get(id);
  const facts = [
    isHere
      ? `stack ${nameIn(bay, 'stacks', placed.stack)}, tier ${nameIn(bay, 'tiers', placed.tier)}`
      : elsewhere,
    priority === null ? 'stays' : isRanked ? `number ${priority} to leave` : `priority ${priority}`,
    describeDue(due),
    placed.isNext && 'leaves next',
    placed.isBlocker && 'blocker',
    lengthFt && `${lengthFt} ft`,
    weightKg && `${formatNumber(weightKg)} kg`,
    reefer && 'reefer',
    hazardClass && `hazard class ${hazardClass}`,
    locked && 'locked',
    isHere && bay.untrustedStacks?.includes(placed.stack) && 'untrusted stack',
    reason && `skipped: ${inPlainWords(reason)}`,
  ];
  return `${id}: ${facts.filter(Boolean).join(' · ')}`;
}

export const MARKS = { R: 'Reefer', H: 'Hazardous', L: 'Locked', S: 'Skipped' };

export function marksOf(
  { skipped }: BayStory,
  { id, reefer, hazardClass, locked }: Container,
): string {
  return [reefer && 'R', hazardClass && 'H', locked && 'L', skipped.has(id) && 'S']
    .filter(Boolean)
    .join('');
}
