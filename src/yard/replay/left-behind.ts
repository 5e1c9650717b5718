import type { Skip, Step } from '../plan';
import type { Problem } from '../problem';

/** The requested containers that the steps never retrieve. Illegal steps are left to the replay. */
export function leftBehind({ bays, unlocated = [] }: Problem, steps: readonly Step[]): Skip[] {
  const yard = new Map(bays.map(({ id, stacks }) => [id, stacks.map((stack) => [...stack])]));
  for (const { from, to } of steps) {
    const source = from.bay ?? bays[0].id;
    const container = yard.get(source)?.[from.stack - 1]?.pop();
    if (container && to) yard.get(to.bay ?? source)?.[to.stack - 1]?.push(container);
  }
  const left = [...yard.values()].flat(2).filter(({ priority }) => priority !== null);
  return [
    ...unlocated,
    ...left.map(({ id }) => ({ container: id, reason: 'The plan does not retrieve it.' })),
  ];
}
