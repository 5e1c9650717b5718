import { invalidInput } from '../yard/errors';
import { quote } from '../yard/phrases';
import type { Problem } from '../yard/problem';
import { caserta } from './caserta';
import { decodeText } from './decode-text';
import { firmino } from './firmino';
import { parseJson } from './json';
import { leeLee } from './lee-lee';
import { applyOverrides, type Overrides } from './overrides';
import { parseProblem } from './parse-problem';
import { lineError, linesOf } from './text-lines';

const TEXT_FORMATS = [firmino, caserta, leeLee];

/** Reads problem JSON, or a Firmino, Caserta or Lee and Lee file. The content tells which. */
export function readProblem(content: Uint8Array | string, overrides: Overrides = {}): Problem {
  return parseProblem(applyOverrides(readAnyFormat(decodeText(content), overrides), overrides));
}

function readAnyFormat(text: string, { maxTiers }: Overrides): unknown {
  if (/^\s*[[{]/.test(text)) return parseJson(text, 'The problem');

  const lines = linesOf(text);
  const first = lines.next().value;
  if (!first) throw invalidInput('The input is empty. Give problem JSON or a benchmark file.');
  const format = TEXT_FORMATS.find(({ firstLine }) => firstLine.test(first.text));
  if (format) return format.read(first, lines, maxTiers);
  throw lineError(
    first,
    `${quote(first.text)} begins no known format. Expected problem JSON ("{"), Firmino ` +
      `("Tiers: 4"), Caserta ("stacks containers") or Lee and Lee ` +
      `("name bays stacks tiers containers priorities").`,
  );
}
