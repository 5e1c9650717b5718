import { type RowNote, YardplanError } from '../../yard/errors';
import { counted } from '../../yard/phrases';

const MOST_ROWS_IN_MESSAGE = 10;

export type FileRole = RowNote['file'];

export const FILE_NAMES: Record<FileRole, string> = {
  inventory: 'inventory',
  'load-list': 'load list',
};

/** What is wrong with a cell. It is returned, not thrown, since every row is checked. */
export class Fault {
  constructor(readonly message: string) {}
}

/** Gathers what is found in one file's rows. */
export class RowNotes {
  readonly errors: RowNote[] = [];
  readonly warnings: RowNote[] = [];

  constructor(readonly file: FileRole) {}

  error(row: number, message: string): void {
    this.errors.push({ file: this.file, row, message });
  }

  warn(row: number, message: string): void {
    this.warnings.push({ file: this.file, row, message });
  }

  /** The value, or else undefined with its fault noted as an error. */
  accept<Value>(row: number, value: Value | Fault): Value | undefined {
    if (!(value instanceof Fault)) return value;
    this.error(row, value.message);
    return undefined;
  }
}

export function describeNote({ file, row, message }: RowNote): string {
  return `Row ${row} of the ${FILE_NAMES[file]}: ${message}`;
}

/** Throws all the files' errors as one. Without errors, it returns their warnings. */
export function settle(files: readonly RowNotes[]): RowNote[] {
  const byRow = (a: RowNote, b: RowNote): number => a.row - b.row;
  const errors = files.flatMap((notes) => notes.errors.toSorted(byRow));
  if (errors.length === 0) return files.flatMap((notes) => notes.warnings.toSorted(byRow));
  const sentences = errors.slice(0, MOST_ROWS_IN_MESSAGE).map(describeNote);
  const hidden = errors.length - sentences.length;
  if (hidden > 0) sentences.push(`And ${counted(hidden, 'more error')}.`);
  throw new YardplanError('invalid-input', sentences.join(' '), errors);
}
