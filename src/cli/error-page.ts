import { describeNote, grouped, MOST_SINGLE } from '../formats/terminal/row-notes';
import type { RowNote } from '../yard/errors';
import { counted } from '../yard/phrases';

const MOST_LINES = 30;

/** An import's errors in at most a page of lines. Many of one kind become one line. */
export function errorPage(errors: readonly RowNote[]): string[] {
  const kinds = new Map<string, RowNote[]>();
  for (const error of errors) {
    const kind = kindOf(error);
    if (!kinds.get(kind)?.push(error)) kinds.set(kind, [error]);
  }
  const notes = errors.flatMap((error): RowNote | [] => {
    const like = kinds.get(kindOf(error)) ?? [];
    if (like.length <= MOST_SINGLE) return error;
    return error === like[0] ? { file: error.file, ...grouped(like) } : [];
  });
  const lines = notes.slice(0, MOST_LINES).map(describeNote);
  if (notes.length > MOST_LINES)
    lines.push(
      `And ${counted(notes.length - MOST_LINES, 'more line')}. "solve --json" lists every error.`,
    );
  return [`The import has ${counted(errors.length, 'error')}.`, ...lines];
}

/** Errors of a kind differ only in their values. */
function kindOf({ file, message }: RowNote): string {
  return `${file} ${message.replace(/"(?:[^"\\]|\\.)*"|\d+/g, '')}`;
}
