import { caserta } from './caserta';
import { firmino } from './firmino';
import { leeLee } from './lee-lee';
import { tanaka } from './tanaka';
import type { Line, TextFormat } from './text-lines';

/** The benchmark format whose files begin with this line. */
export function textFormatOf(first: Line): TextFormat | undefined {
  return [firmino, caserta, tanaka, leeLee].find(({ firstLine }) => firstLine.test(first.text));
}
