import type { VNode } from 'preact';
import { useEffect, useRef } from 'preact/hooks';
import { ApiError } from '../api/client';
import type { RowNote } from '../api/wire';
import { counted } from './format';
import { LongTable } from './long-table';
import type { Load } from './use-load';

const FILE_NAMES = {
  inventory: 'Inventory',
  'load-list': 'Load list',
  appointments: 'Appointments',
  'gate-log': 'Gate log',
};

interface ErrorProps {
  title: string;
  error: unknown;
  onRetry?: () => void;
  /** Puts the server's messages in the words of the page. */
  reword?: (message: string) => string;
}

/** Shows nothing without an error. */
export function ErrorNote(props: ErrorProps): VNode | null {
  const { title, error, onRetry, reword = String } = props;
  const note = useRef<HTMLDivElement>(null);
  useEffect(() => {
    note.current?.scrollIntoView({ block: 'nearest' });
  }, [error]);
  if (!error) return null;

  const rows =
    error instanceof ApiError
      ? error.rows.map((row) => ({ ...row, message: reword(row.message) }))
      : [];
  return (
    <div class="note bad" role="alert" ref={note}>
      <h2>
        <span aria-hidden="true">✕</span> {title}
      </h2>
      <p>{reword(messageOf(error, rows))}</p>
      {rows.length > 0 && <RowTable rows={rows} />}
      {onRetry && <button onClick={onRetry}>Try again</button>}
    </div>
  );
}

function messageOf(error: unknown, rows: readonly RowNote[]): string {
  // The server's message would repeat the table.
  if (rows.length > 0)
    return `The rows below have ${counted(rows.length, 'error')}. Change the settings above, or mend the file and choose it again.`;
  return error instanceof Error ? error.message : String(error);
}

/** Stands in for what is still loading, or has failed to. */
export function Pending({ load }: { load: Load<unknown> }): VNode {
  if (load.error)
    return <ErrorNote title="This cannot be shown" error={load.error} onRetry={load.retry} />;
  return (
    <p class="loading" role="status">
      Loading…
    </p>
  );
}

export function RowTable({ rows }: { rows: readonly RowNote[] }): VNode {
  const head = (
    <tr>
      <th>File</th>
      <th class="figure">Row</th>
      <th>What is wrong</th>
    </tr>
  );
  const rowOf = ({ file, list, row, message }: RowNote): VNode => (
    <tr>
      <td class="tight">{FILE_NAMES[list ?? file]}</td>
      <td class="figure">{row}</td>
      <td>{message}</td>
    </tr>
  );
  return <LongTable head={head} items={rows} rowOf={rowOf} />;
}

/** Shows nothing without lines. */
export function Lines(props: { class: string; title: string; lines: string[] }): VNode | null {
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
