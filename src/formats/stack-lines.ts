import { checkLimit } from '../yard/limits';
import { counted } from '../yard/phrases';
import {
  checkHeaderCount,
  checkHeight,
  type Line,
  lineError,
  wholeNumber,
  wordsOf,
} from './text-lines';

interface Stated {
  width: number;
  containers: number;
  maxTiers?: number;
}

/** Reads `height priority…` for each stack, and holds the lines to what the header states. */
export function readStackLines(header: Line, lines: Iterable<Line>, stated: Stated): number[][] {
  const { width, containers, maxTiers } = stated;
  checkLimit('stacks', width, `Line ${header.number}: the number of stacks`);
  const stacks: number[][] = [];
  for (const line of lines) {
    if (stacks.length === width) {
      throw lineError(
        line,
        `this is one stack more than the ${width} that the header gives. A file holds one bay, ` +
          `and a comment begins with "#".`,
      );
    }
    stacks.push(readStackLine(line, maxTiers));
  }
  checkHeaderCount(header, 'stacks', width, stacks.length);
  checkHeaderCount(header, 'containers', containers, stacks.flat().length);
  return stacks;
}

function readStackLine(line: Line, maxTiers: number | undefined): number[] {
  const [first, ...words] = wordsOf(line);
  const height = wholeNumber(line, first, "the stack's height");
  if (height !== words.length) {
    throw lineError(
      line,
      `the height is ${height}, but it lists ${counted(words.length, 'container')}.`,
    );
  }
  checkHeight(line, height, maxTiers);
  return words.map((word) => wholeNumber(line, word, 'a priority'));
}
