import { counted, quote } from '../../yard/phrases';
import { keyOf } from '../terminal/axis';
import { type BayShape, bayShapeIn, type BlockProfile, sizeOf, type YardShape } from './profile';

/** The first thing that a profile says which cannot hold together with the rest. */
export function contradictionIn(yard: YardShape): string | undefined {
  const ofYard = shapeFault(yard, 'each bay');
  if (ofYard) return ofYard;
  const seen = new Set<string>();
  for (const block of yard.blocks ?? []) {
    if (seen.has(keyOf(block.name)))
      return `lists block ${quote(block.name)} twice. Join the two entries`;
    seen.add(keyOf(block.name));
    const fault = rangeFault(block) ?? blockShapeFault(yard, block);
    if (fault) return fault;
  }
  return undefined;
}

function rangeFault({ name, firstBay, lastBay, bays = [] }: BlockProfile): string | undefined {
  const block = `block ${quote(name)}`;
  if ((firstBay === undefined) !== (lastBay === undefined))
    return `gives ${block} only one of firstBay and lastBay. Give both, or neither`;
  const [first, last] = [firstBay ?? 0, lastBay ?? Infinity];
  if (first > last)
    return `gives ${block} firstBay ${first} and lastBay ${last}. Put the lower number first`;
  for (const { from, to = from } of bays) {
    if (from > to) return `has bays from ${from} to ${to} in ${block}. Put the lower number first`;
    if (to < first || from > last)
      return `describes bay ${from} of ${block}, whose bays are ${first} to ${last}. Correct one of them`;
  }
  return undefined;
}

function blockShapeFault(yard: YardShape, block: BlockProfile): string | undefined {
  const alone = { ...yard, blocks: [block] };
  const { name, firstBay = 0, lastBay = Infinity, bays = [] } = block;
  // A shape changes only where a range begins or ends.
  const edges = [firstBay, ...bays.flatMap(({ from, to = from }) => [from, to + 1])];
  for (const bay of new Set(edges.filter((edge) => firstBay <= edge && edge <= lastBay))) {
    const isRanged = bays.some(({ from, to = from }) => from <= bay && bay <= to);
    const subject = `${isRanged ? `bay ${bay}` : 'each bay'} of block ${quote(name)}`;
    const fault = shapeFault(bayShapeIn(alone, name, bay), subject);
    if (fault) return fault;
  }
  return undefined;
}

function shapeFault(shape: BayShape, subject: string): string | undefined {
  const sizes = { stack: shape.stacks, tier: shape.maxTiers };
  for (const part of ['stack', 'tier'] as const) {
    const names = shape[`${part}Names`];
    if (!names) continue;
    if (new Set(names.map(keyOf)).size < names.length)
      return `has a name twice in the ${part}Names of ${subject}. Give each ${part} its own`;
    const size = sizes[part] ?? 0;
    if (names.length < size)
      return `gives ${subject} ${counted(size, part)}, but names only ${names.length}. List them all in ${part}Names`;
  }
  const width = sizeOf(shape).stacks ?? Infinity;
  for (const field of ['closedStacks', 'reeferStacks'] as const) {
    const beyond = shape[field]?.find((stack) => stack > width);
    if (beyond !== undefined)
      return `gives ${subject} ${counted(width, 'stack')}, but its ${field} lists stack ${beyond}. Number the stacks from 1, or give it a list of its own`;
  }
  return undefined;
}
