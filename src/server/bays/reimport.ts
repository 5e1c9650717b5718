import { normalizeContainerNumber } from '../../formats/terminal/container-number';
import type { ImportOptions } from '../../formats/terminal/import-options';
import { definedIn } from '../../yard/validation';
import type { Layout } from './stored-bay';

// An inventory says where containers stand. What it cannot show, a stored bay keeps.

/** An export has no row for an empty stack or tier, so only a size that was given can shrink a bay. */
export function keepingShape(
  imported: Layout,
  stored: Layout,
  given: Pick<ImportOptions, 'stacks' | 'maxTiers'>,
): Layout {
  const width = given.stacks ?? Math.max(imported.stacks.length, stored.stacks.length);
  const maxTiers = given.maxTiers ?? Math.max(imported.maxTiers, stored.maxTiers);
  const existing = (stacks?: number[]): number[] | undefined =>
    stacks?.filter((stack) => stack <= width);
  const namesOf = (axis: 'stacks' | 'tiers', count: number): string[] =>
    Array.from(
      { length: count },
      (_, index) =>
        imported.positionNames?.[axis].at(index) ??
        stored.positionNames?.[axis].at(index) ??
        String(index + 1),
    );
  return {
    ...imported,
    maxTiers,
    stacks: Array.from({ length: width }, (_, index) => imported.stacks.at(index) ?? []),
    ...definedIn({
      closedStacks: existing(stored.closedStacks),
      reeferStacks: existing(stored.reeferStacks),
      positionNames: imported.positionNames && {
        ...imported.positionNames,
        stacks: namesOf('stacks', width),
        tiers: namesOf('tiers', maxTiers),
      },
    }),
  };
}

/** A lock follows its container from bay to bay, until an inventory with a column for it lifts it. */
export function keepingLocks(imported: readonly Layout[], stored: readonly Layout[]): Layout[] {
  const containers = stored.flatMap(({ stacks }) => stacks.flat());
  const locked = new Set(
    containers.flatMap(({ id, locked }) => (locked ? normalizeContainerNumber(id) : [])),
  );
  return imported.map((layout) => ({
    ...layout,
    stacks: layout.stacks.map((stack) =>
      stack.map((container) =>
        locked.has(normalizeContainerNumber(container.id))
          ? { locked: true, ...container }
          : container,
      ),
    ),
  }));
}
