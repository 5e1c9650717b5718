import type { Crane } from '../yard/crane';
import type { Bay } from '../yard/problem';

const STAYS = 'x';
const FREE_SLOT = '.';

/** The bay from the side: each container's priority, with the truck lane where it lies. */
export function drawBay(bay: Bay, lane: Crane['lane']): string {
  const labels = bay.stacks.map((stack) => stack.map(({ priority }) => String(priority ?? STAYS)));
  const numbers = labels.map((_, index) => String(index + 1));
  const inner = Math.max(...[...labels.flat(), ...numbers].map((label) => label.length));
  const box = (label: string): string => `[${label.padStart(inner)}]`;
  const plain = (label: string): string => ` ${label.padStart(inner)} `;
  const row = (title: string, cells: string[], side: string): string => {
    const parts = lane === 'left' ? [side.padEnd(5), ...cells] : [...cells, side];
    return `${title.padStart(7)}  ${parts.join(' ')}`.trimEnd();
  };

  const rows: string[] = [];
  for (let tier = bay.maxTiers; tier >= 1; tier--) {
    const cells = labels.map((stack) =>
      tier <= stack.length ? box(stack[tier - 1]) : plain(FREE_SLOT),
    );
    rows.push(row(`tier ${tier}`, cells, tier === 1 ? 'truck' : ''));
  }
  rows.push(row('stack', numbers.map(plain), 'lane'));
  return rows.join('\n');
}
