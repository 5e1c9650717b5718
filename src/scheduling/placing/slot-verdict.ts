// A slot's risk and its crane time now are only part of its score, so these say what decided.
import type { PlanningOptions } from '../../yard/problem';
import type { RankedSlot } from './rank-slots';
import { gravityOf } from './slot-reason';
import { scoreSlot } from './slot-score';
import type { SlotFacts } from './survey';

type Options = Pick<PlanningOptions, 'crane' | 'objective'>;

/** Why the first slot wins, or the one at `place` loses to it. Undefined if there was no choice. */
export function verdictOn(
  ranked: readonly RankedSlot[],
  place: number,
  options: Options,
): string | undefined {
  if (ranked.length === 1) return undefined;
  const [chosen] = ranked;
  if (place > 0) return whyWorse(ranked[place], chosen, options);
  if (ranked.some(({ score }) => score < chosen.score))
    return 'Every slot that is rated better has a graver drawback.';
  return options.objective === 'relocations'
    ? 'It is rated best for the relocations that it may cause later.'
    : 'It is rated best for crane time now and later together.';
}

function whyWorse(slot: RankedSlot, chosen: RankedSlot, options: Options): string {
  if (gravityOf(slot.drawbacks) > gravityOf(chosen.drawbacks))
    return 'That puts it behind the chosen slot, whatever its crane time.';
  const total = Math.round(slot.score - chosen.score);
  if (total === 0) return 'It is rated about as good as the chosen slot.';

  const now = secondsNow(slot.facts) - secondsNow(chosen.facts);
  const later = total - now;
  const cause = later > 0 ? mainCause(slot, chosen.facts, options) : undefined;
  const mostly = cause ? `, mostly for ${cause}` : '';
  // That objective's score is not in real seconds.
  if (options.objective === 'relocations')
    return `It is rated worse than the chosen slot${mostly}.`;
  return (
    `It is rated ${total} s worse than the chosen slot: ${difference(now)} now, and ` +
    `${difference(later)} later${mostly}.`
  );
}

function secondsNow({ moveSeconds, tripSeconds }: SlotFacts): number {
  return Math.round(moveSeconds + tripSeconds);
}

function difference(seconds: number): string {
  return seconds === 0 ? 'the same' : `${Math.abs(seconds)} s ${seconds > 0 ? 'more' : 'less'}`;
}

/** The trait that would lower the slot's score most, if it were as the chosen slot has it. */
function mainCause(slot: RankedSlot, chosen: SlotFacts, options: Options): string | undefined {
  const { facts, score, weights } = slot;
  const { blocks, earliest, waste, fill, blockFill, bestOther, others, distance, trips } = chosen;
  const { tier, spare } = chosen.site;
  const traits: [words: string, asChosen: Partial<SlotFacts>][] = [
    [fitInWords(facts, chosen), { blocks, earliest, waste }],
    [`its ${facts.site.tier > tier ? 'higher' : 'lower'} tier`, { site: { ...facts.site, tier } }],
    [
      facts.fill > fill ? 'its fuller bay' : 'the room that it leaves in its bay and block',
      { fill, blockFill, bestOther, others, site: { ...facts.site, spare } },
    ],
    ['its distance from the truck lane', { distance }],
    ['the gantry trips to the containers that leave', { trips }],
  ];
  const [best] = traits
    .map(([words, asChosen]) => ({
      words,
      gain: score - scoreSlot({ ...facts, ...asChosen }, options, weights),
    }))
    .sort((a, b) => b.gain - a.gain);
  return best.gain > 0 ? best.words : undefined;
}

function fitInWords(slot: SlotFacts, chosen: SlotFacts): string {
  if (slot.blocks > chosen.blocks) return 'its greater risk of a relocation';
  return slot.waste > chosen.waste
    ? 'using up a stack that could take a container that leaves later'
    : 'how its stay fits those beneath it';
}
