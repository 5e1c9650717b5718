import { type BayShape, stacksWithin } from '../../formats/profile/profile';
import type { Layout } from './stored-bay';

export type StackLists = Pick<Layout, 'closedStacks' | 'reeferStacks'>;

/**
 * A stored bay's lists once `stated` replaces the `earlier` profile. A stack that was closed on the
 * bay itself stays closed, and a plug that was taken from it stays out.
 */
export function restatedLists(
  bay: Layout,
  width: number,
  stated: BayShape,
  earlier: BayShape,
): StackLists {
  const ownClosed = bay.closedStacks?.filter((stack) => !earlier.closedStacks?.includes(stack));
  const closed = new Set([...(ownClosed ?? []), ...(stated.closedStacks ?? [])]);
  // In the bay's own order, so that the same stacks make no new version.
  const inOrder = [...new Set([...(bay.closedStacks ?? []), ...closed])].filter((stack) =>
    closed.has(stack),
  );
  const isUnplugged = (stack: number): boolean =>
    stack <= bay.stacks.length &&
    bay.reeferStacks?.includes(stack) === false &&
    earlier.reeferStacks?.includes(stack) === true;
  const isAsEarlier = (field: keyof StackLists): boolean =>
    bay[field]?.join() === stacksWithin(bay.stacks.length, earlier[field])?.join();
  const kept = (field: keyof StackLists, own?: number[]): number[] | undefined =>
    earlier[field] && isAsEarlier(field) ? undefined : own;
  return {
    closedStacks: stacksWithin(
      width,
      stated.closedStacks ? inOrder : kept('closedStacks', ownClosed),
    ),
    reeferStacks: stacksWithin(
      width,
      stated.reeferStacks?.filter((stack) => !isUnplugged(stack)) ??
        kept('reeferStacks', bay.reeferStacks),
    ),
  };
}
