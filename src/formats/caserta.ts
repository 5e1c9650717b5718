import { checkLimit } from '../yard/limits';
import { counted } from '../yard/phrases';
import {
  checkHeaderCount,
  type Line,
  lineError,
  type TextFormat,
  wholeNumber,
  wordsOf,
} from './text-lines';

/** The format has no height limit. The literature allows two tiers above the tallest stack. */
const HEADROOM_TIERS = 2;

/** `stacks containers`, then `height priority…` for each stack. */
export const caserta: TextFormat = {
  firstLine: /^\d+\s+\d+$/,
  read(header, rest, givenMaxTiers) {
    const [width, containers] = wordsOf(header).map((word) => wholeNumber(header, word, 'a count'));
    checkLimit('stacks', width, `Line ${header.number}: the number of stacks`);

    const stacks: number[][] = [];
    for (const line of rest) {
      if (stacks.length === width) {
        throw lineError(line, `this is one stack more than the ${width} that the header gives.`);
      }
      stacks.push(readStackLine(line));
    }
    checkHeaderCount(header, 'stacks', width, stacks.length);
    checkHeaderCount(header, 'containers', containers, stacks.flat().length);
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

function readStackLine(line: Line): number[] {
  const [first, ...words] = wordsOf(line);
  const height = wholeNumber(line, first, "the stack's height");
  if (height !== words.length) {
    throw lineError(
      line,
      `the height is ${height}, but it lists ${counted(words.length, 'container')}.`,
    );
  }
  return words.map((word) => wholeNumber(line, word, 'a priority'));
}
