import type { BlockState } from '../yard/block-state';
import { counted, quote } from '../yard/phrases';
import { type Container, mayChangeBay } from '../yard/problem';
import { topContainer, whyNoLanding } from '../yard/replay/move-checks';
import { countAbove, type StackSite } from './block-moves';

const OBSTACLES_SHOWN = 4;

/** Why no dig was found for a target, as the block stands on its turn. */
export function stuckReason(
  block: BlockState,
  site: StackSite & { place: number },
  target: Container,
): string {
  const { stack } = site;
  const source = block.bayAbove(site.bay, stack) ?? site.bay;
  const stacksWith = new Map<string, number[]>();
  block.whileLifted(source, stack, (container) => {
    for (let other = 1; other <= source.stacks.length; other++) {
      const obstacle =
        other !== stack && whyNoLanding({ container, source, bay: source, stack: other, block });
      if (obstacle) stacksWith.set(obstacle, [...(stacksWith.get(obstacle) ?? []), other]);
    }
  });
  const obstacles = [...stacksWith]
    .slice(0, OBSTACLES_SHOWN)
    .map(([obstacle, stacks]) => `stack ${stacks.join(', ')}: ${obstacle}`);
  const scope = mayChangeBay(block.bays, block.options) ? 'the block' : `bay ${quote(source.id)}`;
  const top = quote(topContainer(source, stack).id);
  return (
    `Container ${quote(target.id)} in bay ${quote(site.bay.id)}, stack ${stack} lies under ` +
    `${counted(countAbove(block, site, site.place), 'container')} on its turn, and no way was ` +
    `found to move what is on it within ${scope}.` +
    (obstacles.length > 0 ? ` ${top} may not land in ${obstacles.join('; ')}.` : '')
  );
}
