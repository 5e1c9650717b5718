import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { formatNumber } from './format';

/** A wrong position format faults every row of a file, and there may be tens of thousands. */
const ROWS_AT_A_TIME = 200;

interface Props<Item> {
  head: VNode;
  items: readonly Item[];
  rowOf: (item: Item) => VNode;
}

/** A table that scrolls by itself, and shows more of its rows on request. */
export function LongTable<Item>({ head, items, rowOf }: Props<Item>): VNode {
  const [shown, setShown] = useState(ROWS_AT_A_TIME);
  return (
    <div class="row-notes" tabIndex={0}>
      <table>
        <thead>{head}</thead>
        <tbody>{items.slice(0, shown).map(rowOf)}</tbody>
      </table>
      {items.length > shown && (
        <button type="button" onClick={() => setShown(shown + ROWS_AT_A_TIME)}>
          Show more of the other {formatNumber(items.length - shown)}
        </button>
      )}
    </div>
  );
}
