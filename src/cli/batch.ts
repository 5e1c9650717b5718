import { describeNote } from '../formats/terminal/row-notes';
import { type ErrorReport, reportOf, type RowNote } from '../yard/errors';
import { counted, printable } from '../yard/phrases';
import { EXIT } from './exit-codes';
import { ProgressBar } from './progress-bar';

export interface FileResult {
  /** What follows `file` in the file's JSON line. */
  fields: object;
  warnings?: RowNote[];
  describe(): string;
}

export interface Batch {
  files: readonly string[];
  concurrency: number;
  json: boolean;
  /** What the bar counts. Each file is one, unless its handler adds more. */
  unit?: string;
  handle(file: string, progress: ProgressBar): Promise<FileResult>;
}

type Outcome = FileResult | { error: ErrorReport };

/** Handles several files at once, and prints their results in the order given. */
export async function runBatch(batch: Batch): Promise<void> {
  const { files } = batch;
  const progress = new ProgressBar(files.length, batch.unit ?? 'files');
  const unprinted = new Map<number, Outcome>();
  let started = 0;
  let printed = 0;

  const handleFiles = async (): Promise<void> => {
    while (started < files.length) {
      const index = started++;
      const outcome = await batch
        .handle(files[index], progress)
        .catch((error: unknown) => ({ error: reportOf(error) }));
      unprinted.set(index, outcome);
      progress.advance();
      for (let next = unprinted.get(printed); next; next = unprinted.get(++printed)) {
        progress.interrupt(print.bind(null, files[printed], next, batch));
        unprinted.delete(printed);
      }
    }
  };
  await Promise.all(Array.from({ length: batch.concurrency }, handleFiles));
  progress.stop();
}

function print(file: string, outcome: Outcome, { json, files }: Batch): void {
  if ('error' in outcome) {
    process.exitCode = EXIT.failure;
    if (json) console.log(JSON.stringify({ file, error: outcome.error }));
    else printFailure(file, outcome.error);
    return;
  }
  const { fields, warnings = [] } = outcome;
  printWarnings(file, warnings);
  if (json) {
    console.log(JSON.stringify({ file, ...fields, ...(warnings.length > 0 && { warnings }) }));
  } else {
    console.log(
      files.length > 1 ? `== ${printable(file)}\n${outcome.describe()}\n` : outcome.describe(),
    );
  }
}

export function printFailure(file: string, { code, message, rows }: ErrorReport): void {
  process.exitCode = EXIT.failure;
  const cause = rows
    ? [`The import has ${counted(rows.length, 'error')}.`, ...rows.map(describeNote)].join('\n  ')
    : message;
  console.error(`${printable(file)}: ${code}: ${cause}`);
}

export function printWarnings(file: string, warnings: readonly RowNote[]): void {
  const lines = warnings.map((note) => `${printable(file)}: warning: ${describeNote(note)}`);
  if (lines.length > 0) console.error(lines.join('\n'));
}
