import { overlappingPositions } from '../../yard/ground';
import { quote } from '../../yard/phrases';
import { followsNumbering } from './numbering';
import type { RowNotes } from './row-notes';
import { type Block, stackNameOf } from './sites';
import { bottomOf, overlapping } from './trust';

/** Warns of what goes against odd and even numbering, and is left standing as recorded. */
export function warnOfGround({ sites }: Block, notes: RowNotes): void {
  for (const site of sites.values()) {
    const piles = [...site.piles.values()].sort((a, b) => a.stack - b.stack);
    const hasNeighbours = overlappingPositions(site.position).some((other) => sites.has(other));
    const clashes = (hasNeighbours ? piles : []).flatMap((pile) =>
      overlapping(sites, { site, pile })
        .filter((other) => bottomOf(pile) === 1 && bottomOf(other.pile) === 1)
        .map((other) => ({ pile, other: other.site })),
    );
    if (clashes.length > 0) {
      const stacks = new Set(clashes.map(({ pile }) => stackNameOf(site, pile.stack)));
      const others = new Set(clashes.map(({ other }) => quote(other.id)));
      notes.warn(
        clashes[0].pile.records[0].unit.row,
        `Bay ${quote(site.id)} overlaps ${[...others].join(' and ')} from the ground up, in ` +
          `${stacks.size > 1 ? 'stacks' : 'stack'} ${[...stacks].join(', ')}. They stand as recorded.`,
        'overlap',
        site.id,
      );
    }

    for (const { records } of piles) {
      for (const { unit } of records) {
        const { id, lengthFt } = unit.container;
        if (lengthFt === undefined || followsNumbering(site.position, lengthFt)) continue;
        notes.warn(
          unit.row,
          `${quote(id)} is ${lengthFt} ft long, which does not suit the number of bay ` +
            `${quote(site.id)}. It stands as recorded.`,
          'against the numbering',
        );
      }
    }
  }
}
