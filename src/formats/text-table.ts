export interface Column {
  title: string;
  align: 'left' | 'right';
}

/** Aligned columns with no borders, so that the lines stay easy to grep and cut. */
export function formatTable(columns: readonly Column[], rows: readonly string[][]): string {
  const lines = [columns.map(({ title }) => title), ...rows];
  const widths = columns.map((_, index) =>
    lines.reduce((widest, cells) => Math.max(widest, cells[index].length), 0),
  );
  const pad = (cell: string, index: number): string =>
    columns[index].align === 'left' ? cell.padEnd(widths[index]) : cell.padStart(widths[index]);
  return lines.map((cells) => cells.map(pad).join('  ').trimEnd()).join('\n');
}

export const left = (title: string): Column => ({ title, align: 'left' });
export const right = (title: string): Column => ({ title, align: 'right' });
