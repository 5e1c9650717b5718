import { invalidInput } from '../yard/errors';
import { quote } from '../yard/phrases';
import type { Problem } from '../yard/problem';
import { decodeText } from './decode-text';
import { beginsAsJson, parseJson } from './json';
import { applyOverrides, type Overrides } from './overrides';
import { parseProblem } from './parse-problem';
import { textFormatOf } from './text-formats';
import { lineError, linesOf } from './text-lines';

/** Reads problem JSON, or a file in a benchmark format. The content tells which. */
export function readProblem(content: Uint8Array | string, overrides: Overrides = {}): Problem {
  return parseProblem(applyOverrides(readAnyFormat(decodeText(content), overrides), overrides));
}

function readAnyFormat(text: string, { maxTiers }: Overrides): unknown {
  if (beginsAsJson(text)) return parseJson(text, 'The problem');

  const lines = linesOf(text);
  const first = lines.next().value;
  if (!first) throw invalidInput('The input is empty. Give problem JSON or a benchmark file.');
  const format = textFormatOf(first);
  if (format) return format.read(first, lines, maxTiers);
  throw lineError(
    first,
    `${quote(first.text)} begins no known format. Expected problem JSON ("{"), Firmino ` +
      `("Tiers: 4"), Caserta ("stacks containers"), Tanaka ("stacks tiers containers") or ` +
      `Lee and Lee ("name bays stacks tiers containers priorities"). A terminal's inventory must be imported.`,
  );
}
