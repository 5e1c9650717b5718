import type { VNode } from 'preact';
import type { JobReceipt } from '../api/wire';
import { counted } from '../parts/format';
import { RowTable } from '../parts/notes';

/** Only the receipt has the notes, so it is carried over from the form. */
const receipts = new Map<string, JobReceipt>();

export function keepReceipt(receipt: JobReceipt): void {
  receipts.set(receipt.id, receipt);
}

export function ReceiptNotes({ jobId }: { jobId: string }): VNode {
  const { summary = [], optionWarnings = [], warnings = [] } = receipts.get(jobId) ?? {};
  return (
    <>
      <Lines class="note" title="How the files were read" lines={summary} />
      <Lines
        class="note warn"
        title={`${counted(optionWarnings.length, 'warning')} about the options`}
        lines={optionWarnings}
      />
      {warnings.length > 0 && (
        <details class="note warn">
          <summary>{counted(warnings.length, 'warning')} about the files</summary>
          <RowTable rows={warnings} />
        </details>
      )}
    </>
  );
}

function Lines(props: { class: string; title: string; lines: string[] }): VNode | null {
  if (props.lines.length === 0) return null;
  return (
    <details class={props.class} open>
      <summary>{props.title}</summary>
      <ul>
        {props.lines.map((line) => (
          <li>{line}</li>
        ))}
      </ul>
    </details>
  );
}
