import { invalidInput } from '../yard/errors';
import { quote } from '../yard/phrases';
import type { Bay, Container } from '../yard/problem';
import type { BayInput } from './problem-schema';

type PlacedBay = Omit<Bay, 'stacks'> & Pick<BayInput, 'stacks'>;

/**
 * Gives every container an id of its own. One that has none is named after its priority if no other
 * container shares that, and otherwise after the slot it starts in: `bay.stack.tier`, with the bay
 * counted by its place in the list.
 */
export function nameContainers(bays: readonly PlacedBay[]): Bay[] {
  const slotOfId = new Map<string, string>();
  const sharers = new Map<number | null, number>();
  bays.forEach((bay) => {
    bay.stacks.forEach((stack, index) => {
      stack.map(asObject).forEach(({ id, priority }, below) => {
        sharers.set(priority, (sharers.get(priority) ?? 0) + 1);
        if (id === undefined) return;
        const slot = `bay ${quote(bay.id)}, stack ${index + 1}, tier ${below + 1}`;
        const other = slotOfId.get(id);
        if (other) {
          throw invalidInput(
            `The container id ${quote(id)} appears twice: in ${other} and in ${slot}. ` +
              `Give each container its own.`,
          );
        }
        slotOfId.set(id, slot);
      });
    });
  });

  const inventId = (priority: number | null, slot: string): string => {
    let id = priority !== null && sharers.get(priority) === 1 ? String(priority) : slot;
    for (let copy = 1; slotOfId.has(id); copy++) id = copy === 1 ? slot : `${slot}-${copy}`;
    return id;
  };
  return bays.map((bay, bayIndex) => ({
    ...bay,
    stacks: bay.stacks.map((stack, index) =>
      stack.map(asObject).map(({ id, priority, ...fields }, below): Container => ({
        id: id ?? inventId(priority, `${bayIndex + 1}.${index + 1}.${below + 1}`),
        priority,
        ...fields,
      })),
    ),
  }));
}

function asObject(
  container: BayInput['stacks'][number][number],
): Omit<Container, 'id'> & { id?: string } {
  return container === null || typeof container === 'number' ? { priority: container } : container;
}
