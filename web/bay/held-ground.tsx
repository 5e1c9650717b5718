import type { VNode } from 'preact';
import { shortened } from '../parts/format';
import { BOX_GAP, type Geometry } from './geometry';
import type { Occupant } from './ground';

const LETTER_WIDTH = 6;

/** The slots that containers of overlapping bays fill. Two 20s share one slot of an even bay. */
export function HeldGround(props: { holders: Occupant[]; geometry: Geometry }): VNode {
  const { cell, stacks, tiers, x, y } = props.geometry;
  const [width, height] = [cell.width - BOX_GAP, cell.height - BOX_GAP];
  const slots = new Map<string, Occupant[]>();
  for (const holder of props.holders) {
    if (holder.stack > stacks || holder.tier > tiers) continue;
    const place = `translate(${x(holder.stack)} ${y(holder.tier)})`;
    slots.set(place, [...(slots.get(place) ?? []), holder]);
  }

  return (
    <g>
      {[...slots].map(([place, holders]) => (
        <g key={place} class="holder" transform={place}>
          <title>{describeHeld(holders)}</title>
          <rect x={-width / 2} y={-height / 2} width={width} height={height} rx="3" />
          {holders.slice(0, 2).map(({ bay }, line, lines) => (
            <text y={10 + 11 * line - 6 * lines.length}>
              {shortened(bay, Math.floor(width / LETTER_WIDTH))}
            </text>
          ))}
        </g>
      ))}
    </g>
  );
}

function describeHeld(holders: Occupant[]): string {
  const names = holders.map(({ container, bay }) => `${container.id} of bay ${bay}`);
  return `Held by ${names.join(' and ')}`;
}
