import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { RowNote } from '../api/wire';
import { counted } from '../parts/format';
import { RowTable } from '../parts/notes';

// The server does not store an import's warnings, so the tab keeps them across a reload.
const NAME = 'yardplan-import-warnings';

export function keepWarnings(warnings: readonly RowNote[]): void {
  sessionStorage.removeItem(NAME);
  try {
    sessionStorage.setItem(NAME, JSON.stringify(warnings));
  } catch {
    // The storage is full. The preview has shown them, and the import stands.
  }
}

/** The warnings of the last import from this tab, until they are dismissed. */
export function KeptWarnings(): VNode | null {
  const [warnings, setWarnings] = useState(
    () => JSON.parse(sessionStorage.getItem(NAME) ?? '[]') as RowNote[],
  );
  if (warnings.length === 0) return null;
  const dismiss = (): void => {
    keepWarnings([]);
    setWarnings([]);
  };
  return (
    <details class="note warn" aria-label="Import warnings">
      <summary>Your last import had {counted(warnings.length, 'warning')}</summary>
      <RowTable rows={warnings} />
      <button onClick={dismiss}>Dismiss</button>
    </details>
  );
}
