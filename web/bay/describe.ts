import type { Bay, Container, Move, Slot } from '../api/wire';
import { formatNumber } from '../parts/format';
import type { PlacedContainer } from './bay-story';

/** The terminal's own name for a stack or a tier, or else its number. */
export function nameIn({ positionNames }: Bay, axis: 'stacks' | 'tiers', number: number): string {
  return positionNames?.[axis][number - 1] ?? String(number);
}

function describeSlot({ name, stack, tier }: Slot): string {
  return name ?? `stack ${stack}, tier ${tier}`;
}

export function describeRoute({ from, to }: Move): string {
  return `from ${describeSlot(from)} to ${to ? describeSlot(to) : 'the truck'}`;
}

export function describeContainer(bay: Bay, placed: PlacedContainer): string {
  const { id, priority, reefer, lengthFt, weightKg, hazardClass, locked } = placed.container;
  const facts = [
    `stack ${nameIn(bay, 'stacks', placed.stack)}, tier ${nameIn(bay, 'tiers', placed.tier)}`,
    priority === null ? 'stays' : `priority ${priority}`,
    placed.isNext && 'leaves next',
    placed.isBlocker && 'blocker',
    lengthFt && `${lengthFt} ft`,
    weightKg && `${formatNumber(weightKg)} kg`,
    reefer && 'reefer',
    hazardClass && `hazard class ${hazardClass}`,
    locked && 'locked',
  ];
  return `${id}: ${facts.filter(Boolean).join(' · ')}`;
}

export const MARKS = { R: 'Reefer', H: 'Hazardous', L: 'Locked' };

export function marksOf({ reefer, hazardClass, locked }: Container): string {
  return [reefer && 'R', hazardClass && 'H', locked && 'L'].filter(Boolean).join('');
}
