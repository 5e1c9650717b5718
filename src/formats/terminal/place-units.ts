import { quote } from '../../yard/phrases';
import type { PinnedFlaw } from './flaws';
import type { Inventory } from './inventory';
import { smallWholeNumber } from './numbers';
import type { Sites } from './sites';

const HIGHEST_BAY_NUMBER = 9_999;

/** Puts each unit in its pile. Returns the flaws of those whose stack the bay does not have. */
export function placeUnits(inventory: Inventory, sites: Sites): PinnedFlaw[] {
  const strays: PinnedFlaw[] = [];
  for (const unit of inventory.units) {
    const { row, parts, container } = unit;
    const unplace = (finding: string): void => {
      const id = unit.isBlank ? undefined : container.id;
      inventory.unplaced.push({ row, id, priority: container.priority, finding });
    };
    const position = smallWholeNumber(parts.bay) ?? Infinity;
    if (position > HIGHEST_BAY_NUMBER) {
      const expected = `a number up to ${HIGHEST_BAY_NUMBER}`;
      unplace(`The bay is ${quote(parts.bay)}, but must be ${expected}.`);
      continue;
    }
    const { id, stackAxis, tierAxis, piles } = sites.at(parts.block, position);
    const stack = stackAxis.placeOf(parts.stack);
    if (stack === undefined) {
      const finding = stackAxis.objection(parts.stack);
      if (!stackAxis.isBeyond(parts.stack)) {
        unplace(finding);
        continue;
      }
      const outcome = `${quote(container.id)} is skipped.`;
      strays.push({ kind: 'stack', row, finding, outcome, subject: `${id} stack ${parts.stack}` });
      if (unit.isBlank) continue;
      inventory.skipped.outside++;
      const cause = `its stack ${quote(parts.stack)} is outside bay ${quote(id)}`;
      inventory.absent.set(container.id, {
        row,
        cause,
        priority: container.priority,
        isStray: true,
      });
      continue;
    }

    const tier = tierAxis.placeOf(parts.tier) ?? Infinity;
    if (tier === Infinity)
      unit.flaws.push({ kind: 'tier', row, finding: tierAxis.objection(parts.tier) });
    const pile = piles.get(stack) ?? { stack, records: [], isTrusted: true, baseTiers: 0 };
    piles.set(stack, pile);
    pile.records.push({ unit, tier });
  }
  return strays;
}
