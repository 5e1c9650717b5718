import { checkLimit } from '../yard/limits';
import { readStackLines } from './stack-lines';
import { type TextFormat, wholeNumber, wordsOf } from './text-lines';

/** The format has no height limit. The literature allows two tiers above the tallest stack. */
const HEADROOM_TIERS = 2;

/** `stacks containers`, then `height priority…` for each stack. */
export const caserta: TextFormat = {
  firstLine: /^\d+\s+\d+$/,
  read(header, rest, givenMaxTiers) {
    const [width, containers] = wordsOf(header).map((word) => wholeNumber(header, word, 'a count'));
    const stacks = readStackLines(header, rest, { width, containers });
    const tallest = Math.max(0, ...stacks.map((stack) => stack.length));
    const maxTiers = givenMaxTiers ?? tallest + HEADROOM_TIERS;
    checkLimit(
      'tiers',
      maxTiers,
      `The height limit (maxTiers, or else the tallest stack plus ${HEADROOM_TIERS})`,
    );
    return { bays: [{ maxTiers: maxTiers, stacks }] };
  },
};
