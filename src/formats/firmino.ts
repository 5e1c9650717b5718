import { invalidInput } from '../yard/errors';
import { checkLimit } from '../yard/limits';
import { quote } from '../yard/phrases';
import {
  checkHeaderCount,
  type Line,
  lineError,
  type TextFormat,
  wholeNumber,
  wordsOf,
} from './text-lines';

const HEADER_LINE = /^(tiers|stacks|containers)\s*:(.*)$/i;
const STACK_LINE = /^stack\s*(\d+)\s*:(.*)$/i;

type Header = Map<string, { line: Line; count: number }>;

/** `Tiers: 4`, `Stacks: 5`, `Containers: 10`, then `Stack 0: 0 6 5 7` and so on. */
export const firmino: TextFormat = {
  firstLine: HEADER_LINE,
  read(first, rest, givenMaxTiers) {
    const header: Header = new Map();
    const stacks: number[][] = [];
    readHeaderLine(first, header);
    for (const line of rest) {
      if (HEADER_LINE.test(line.text)) readHeaderLine(line, header);
      else
        stacks.push(
          readStackLine(line, stacks.length, givenMaxTiers ?? header.get('tiers')?.count),
        );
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
  const key = name.toLowerCase();
  if (header.has(key)) throw lineError(line, `"${name}:" appears twice. A file holds one bay.`);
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

function readStackLine(line: Line, expected: number, maxTiers = Infinity): number[] {
  const match = STACK_LINE.exec(line.text);
  if (!match || Number(match[1]) !== expected) {
    throw lineError(line, `expected "Stack ${expected}:", but found ${quote(line.text)}.`);
  }
  checkLimit('stacks', expected + 1, `Line ${line.number}: the number of stacks so far`);
  const words = wordsOf(line, match[2]);
  if (words.length > maxTiers) {
    throw lineError(
      line,
      `the stack holds ${words.length} containers, but the bay has ${maxTiers} tiers.`,
    );
  }
  return words.map((word) => wholeNumber(line, word, 'a priority'));
}
