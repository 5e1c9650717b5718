import { type ErrorReport, reportOf } from '../yard/errors';
import { printable } from '../yard/phrases';
import { errorPage } from './error-page';
import { EXIT } from './exit-codes';
import { ProgressBar } from './progress-bar';
import { Remarks } from './remarks';

export interface FileResult {
  /** What follows `file` in the file's JSON line. */
  fields: object;
  describe(): string;
}

export interface Batch {
  files: readonly string[];
  concurrency: number;
  json: boolean;
  /** What the bar counts. Each file is one, unless its handler adds more. */
  unit?: string;
  /** What it adds to `remarks` is shown even if it then fails. */
  handle(file: string, remarks: Remarks, progress: ProgressBar): Promise<FileResult>;
}

type Outcome = (FileResult | { error: ErrorReport }) & { remarks: Remarks };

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
      const remarks = new Remarks();
      const outcome = await batch
        .handle(files[index], remarks, progress)
        .catch((error: unknown) => ({ error: reportOf(error) }));
      unprinted.set(index, { ...outcome, remarks });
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
  const { remarks } = outcome;
  remarks.print(file);
  if ('error' in outcome) {
    process.exitCode = EXIT.failure;
    if (json) console.log(JSON.stringify({ file, error: outcome.error, ...remarks.fields() }));
    else printFailure(file, outcome.error);
  } else if (json) {
    console.log(JSON.stringify({ file, ...outcome.fields, ...remarks.fields() }));
  } else {
    console.log(
      files.length > 1 ? `== ${printable(file)}\n${outcome.describe()}\n` : outcome.describe(),
    );
  }
}

export function printFailure(file: string, { code, message, rows }: ErrorReport): void {
  process.exitCode = EXIT.failure;
  const cause = rows ? errorPage(rows).join('\n  ') : message;
  console.error(`${printable(file)}: ${code}: ${cause}`);
}
