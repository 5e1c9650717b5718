import type { VNode } from 'preact';
import type { Remarks } from '../api/wire';
import { counted } from '../parts/format';
import { Lines, RowTable } from '../parts/notes';

/** What the server said when it accepted a job. */
export function ReceiptNotes({ remarks = {} }: { remarks?: Remarks }): VNode {
  const { summary = [], optionWarnings = [], warnings = [], dropped = [] } = remarks;
  // Only an import has warnings, even if none.
  const summaryTitle = remarks.warnings ? 'How the files were read' : 'What was planned for';
  return (
    <>
      <Lines class="note" title={summaryTitle} lines={summary} />
      <Lines
        class="note warn"
        title={`This replan leaves out ${counted(dropped.length, 'container')}: not found, or being fetched for a truck`}
        lines={dropped}
      />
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
