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

type Stack = { id: string; priority: number }[];

/**
 * `name bays stacks tiers containers priorities`, then `bay stack height (id priority)…` per stack.
 * Ku and Arthanari's files have the same form, with a container's time window as both of its values.
 */
export const leeLee: TextFormat = {
  firstLine: /^\S+(\s+\d+){5}$/,
  read(header, rest) {
    const [bayCount, width, maxTiers, containerCount, priorityCount] = wordsOf(header)
      .slice(1)
      .map((word) => wholeNumber(header, word, 'a count'));
    const numberOf = `Line ${header.number}: the number of`;
    checkLimit('bays', bayCount, `${numberOf} bays`);
    checkLimit('stacks', width, `${numberOf} stacks`);
    checkLimit('tiers', maxTiers, `${numberOf} tiers`);
    checkLimit('containers', containerCount, `${numberOf} containers`);

    const listed = Array.from({ length: bayCount }, () => new Map<number, Stack>());
    for (const line of rest) {
      const [bayWord, stackWord, ...words] = wordsOf(line);
      const stacks = listed[ordinal(line, bayWord, 'bay', bayCount) - 1];
      const stack = ordinal(line, stackWord, 'stack', width);
      if (stacks.has(stack))
        throw lineError(line, `bay ${bayWord}, stack ${stack} is listed twice.`);
      stacks.set(stack, readStack(line, words));
    }

    const containers = listed.flatMap((stacks) => [...stacks.values()].flat());
    const hasIds = containers.some(({ id, priority }) => id !== String(priority));
    checkHeaderCount(header, 'containers', containerCount, containers.length);
    // Ku and Arthanari's count of windows often differs from the windows in use.
    if (hasIds) {
      const priorities = new Set(containers.map(({ priority }) => priority));
      checkHeaderCount(header, 'priorities', priorityCount, priorities.size);
    }
    checkHeaderCount(header, 'bays', bayCount, listed.filter((stacks) => stacks.size > 0).length);
    const widest = Math.max(0, ...listed.map((stacks) => Math.max(0, ...stacks.keys())));
    checkHeaderCount(header, 'stacks', width, widest);

    const bays = listed.map((stacks) => ({
      maxTiers,
      stacks: Array.from({ length: width }, (_, index) =>
        (stacks.get(index + 1) ?? []).map((container) => (hasIds ? container : container.priority)),
      ),
    }));
    return { bays, crane: 'lee-lee' };
  },
};

function ordinal(line: Line, word: string | undefined, noun: string, count: number): number {
  const number = wholeNumber(line, word, `the ${noun}`);
  if (number >= 1 && number <= count) return number;
  throw lineError(
    line,
    `there is no ${noun} ${number}: the header gives ${counted(count, noun)}, from 1.`,
  );
}

function readStack(line: Line, [first, ...words]: string[]): Stack {
  const height = wholeNumber(line, first, "the stack's height");
  if (words.length !== 2 * height) {
    throw lineError(
      line,
      `the height is ${height}, which needs ${2 * height} values (an id and a priority for each ` +
        `container), but it has ${words.length}.`,
    );
  }
  return Array.from({ length: height }, (_, below) => ({
    id: words[2 * below],
    priority: wholeNumber(line, words[2 * below + 1], 'a priority'),
  }));
}
