export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const sumOf = (runs, metric) => sum(runs.map((run) => run[metric]));
export const meanOf = (runs, metric) => sumOf(runs, metric) / runs.length;

export const percentile = (values, percent) =>
  values.toSorted((a, b) => a - b)[Math.ceil((values.length * percent) / 100) - 1];

export function percentFrom(reference, value) {
  const percent = (100 * (value / reference - 1)).toFixed(2);
  return `${percent > 0 ? '+' : ''}${percent.replace(/^-(0\.00)$/, '$1')} %`;
}

/** Prints rows of `{ heading: cell }` as a Markdown table, ready for the docs. */
export function printTable(rows) {
  const headings = Object.keys(rows[0]);
  const lines = [
    headings,
    ...rows.map((row) => headings.map((heading) => String(row[heading] ?? '').replace('NaN', ''))),
  ];
  const widths = headings.map((_, column) =>
    Math.max(...lines.map((cells) => cells[column].length)),
  );
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  for (const cells of lines) {
    console.log(`| ${cells.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  }
  console.log();
}
