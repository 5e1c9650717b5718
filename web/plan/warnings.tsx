import type { VNode } from 'preact';
import type { JobReceipt, RowNote } from '../api/wire';
import { counted } from '../parts/format';
import { RowTable } from '../parts/notes';

/** Only the receipt has them, so they are carried over from the form. */
const warningsByJob = new Map<string, RowNote[]>();

export function keepWarnings({ id, warnings = [] }: JobReceipt): void {
  warningsByJob.set(id, warnings);
}

export function Warnings({ jobId }: { jobId: string }): VNode | null {
  const rows = warningsByJob.get(jobId) ?? [];
  if (rows.length === 0) return null;
  return (
    <details class="note warn">
      <summary>{counted(rows.length, 'warning')} about the files</summary>
      <RowTable rows={rows} />
    </details>
  );
}
