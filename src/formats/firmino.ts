import { invalidInput } from '../yard/errors';
import { checkLimit } from '../yard/limits';
import { quote } from '../yard/phrases';
import {
  checkHeaderCount,
  checkHeight,
  type Line,
  lineError,
  type TextFormat,
  wholeNumber,
  wordsOf,
} from './text-lines';

const HEADER_LINE = /^(tiers|height|stacks|width|containers)\s*:(.*)$/i;
const STACK_LINE = /^stack\s*(\d+)\s*:(.*)$/i;

const SYNONYMS: Partial<Record<string, string>> = { height: 'tiers', width: 'stacks' };

type Header = Map<string, { line: Line; count: number }>;

/** `Tiers: 4`, `Stacks: 5`, `Containers: 10`, then `Stack 0: 0 6 5 7` and so on. */
export const firmino: TextFormat = {
  firstLine: HEADER_LINE,
  read(first, rest, givenMaxTiers) {
    const header: Header = new Map();
    const stacks: number[][] = [];
    let firstNumber: number | undefined;
    readHeaderLine(first, header);
    for (const line of rest) {
      if (HEADER_LINE.test(line.text)) {
        readHeaderLine(line, header);
        continue;
      }
      // Other authors count their stacks from 1.
      firstNumber ??= Number(STACK_LINE.exec(line.text)?.[1]) === 1 ? 1 : 0;
      const words = wordsOfStack(line, firstNumber + stacks.length);
      checkLimit('stacks', stacks.length + 1, `Line ${line.number}: the number of stacks so far`);
      checkHeight(line, words.length, givenMaxTiers ?? header.get('tiers')?.count);
      stacks.push(words.map((word) => wholeNumber(line, word, 'a priority')));
    }

    const [tiers, width, containers] = ['Tiers', 'Stacks', 'Containers'].map((name) => {
      const entry = header.get(name.toLowerCase());
      if (!entry) throw invalidInput(`The header has no "${name}:" line. Add it.`);
      return entry;
    });
    checkHeaderCount(width.line, 'stacks', width.count, stacks.length);
    checkHeaderCount(containers.line, 'containers', containers.count, stacks.flat().length);
    return { bays: [{ maxTiers: tiers.count, stacks }] };
  },
};

function readHeaderLine(line: Line, header: Header): void {
  const [, name = '', value = ''] = HEADER_LINE.exec(line.text) ?? [];
  const key = SYNONYMS[name.toLowerCase()] ?? name.toLowerCase();
  if (header.has(key))
    throw lineError(line, `the number of ${key} appears twice. A file holds one bay.`);
  if (value.includes(':')) {
    throw lineError(
      line,
      'several lines have run together. With curl, send a file with --data-binary, not -d.',
    );
  }
  const count = wholeNumber(line, value.trim(), `the number of ${key}`);
  if (key === 'stacks' || key === 'tiers') checkLimit(key, count, `Line ${line.number}: ${name}`);
  header.set(key, { line, count });
}

function wordsOfStack(line: Line, expected: number): string[] {
  const match = STACK_LINE.exec(line.text);
  if (!match || Number(match[1]) !== expected) {
    throw lineError(line, `expected "Stack ${expected}:", but found ${quote(line.text)}.`);
  }
  return wordsOf(line, match[2]);
}
