import { z } from 'zod';
import { type ErrorReport, reportOf, YardplanError } from '../../yard/errors';
import { cleanCell, shortened } from './cell-text';
import { type Field, FIELDS } from './column-names';
import { isIsoNumber, normalizeContainerNumber } from './container-number';
import { headRowsOf, SEPARATORS } from './delimited-text';
import { decodeExport } from './export-text';
import { HeaderFinder, MOST_TITLE_ROWS, recordAsHeader } from './header';
import { type ImportOptions, withProfileDefaults } from './import-options';
import { readYard, type Yard } from './import-yard';
import { likelyFormats } from './likely-formats';
import type { TerminalFiles } from './read-exports';
import type { Table } from './table';
import { isWorkbook, readSheets } from './workbook';
import { DATE_CELL } from './written-dates';

const ROWS_SHOWN = 5;
const MOST_COLUMNS_SHOWN = 200;

export const tablePreviewSchema = z.object({
  sheets: z.array(z.string()).describe("A workbook's sheets."),
  sheet: z.string().optional().describe('The one that is shown.'),
  columns: z.array(
    z.object({
      title: z.string(),
      field: z.enum(FIELDS).nullable().describe('What it was taken for. Null if passed over.'),
    }),
  ),
  rows: z
    .array(z.object({ row: z.int(), cells: z.array(z.string()) }))
    .describe(`The first ${ROWS_SHOWN} under the header.`),
  positionFormats: z
    .array(
      z.object({
        format: z.string(),
        example: z.string().describe('A position from the file.'),
        parts: z
          .object({ block: z.string(), bay: z.string(), stack: z.string(), tier: z.string() })
          .describe('How the format reads it.'),
      }),
    )
    .describe('Formats that fit the position column, the likeliest first.'),
});

export type TablePreview = z.infer<typeof tablePreviewSchema>;

/** The head of an inventory, with either its bays or the reason why it is refused. */
export type YardPreview = { table: TablePreview | null } & (
  { yard: Yard } | { error: ErrorReport }
);

export async function previewYard(
  files: TerminalFiles,
  options: ImportOptions,
): Promise<YardPreview> {
  let table: Table | undefined;
  const outcome = await orRefusal(readYard(files, options, (read) => (table = read)));
  const result = 'error' in outcome ? outcome : { yard: outcome };
  if (table) return { ...result, table: previewOf(table, 'yard' in result) };
  const bare = await orRefusal(barePreview(files.inventory, options));
  return bare && 'error' in bare ? { ...bare, table: null } : { ...result, table: bare };
}

function orRefusal<Value>(work: Promise<Value>): Promise<Value | { error: ErrorReport }> {
  return work.catch((error: unknown) => {
    if (error instanceof YardplanError) return { error: reportOf(error) };
    throw error;
  });
}

/** Until a table has been read to the end, it is open which of its fields are needed. */
function previewOf(table: Table, isRead: boolean): TablePreview {
  const { header, rows, name, names = [] } = table.sheet;
  const columnsOf = [...header.columns].filter(([field]) => !isRead || table.isRead(field));
  const position = header.columns.get('position')?.[0];
  return {
    sheets: names,
    sheet: name,
    ...headOf(
      header.titles,
      header.row,
      rows,
      (column) => columnsOf.find(([, columns]) => columns.includes(column))?.[0],
    ),
    positionFormats:
      position === undefined
        ? []
        : likelyFormats(rows.map((cells) => cleanCell(cells.at(position) ?? ''))),
  };
}

/** For a file with no known header. That is taken to be the first of its fullest rows, unless it is a record. */
async function barePreview(
  content: Uint8Array | string,
  given: ImportOptions,
): Promise<TablePreview | null> {
  const { sheet, encoding } = withProfileDefaults(given);
  const readings: { name?: string; rows: string[][] }[] = [];
  if (typeof content !== 'string' && isWorkbook(content)) {
    readings.push(...(await readSheets(content, 'The inventory')));
  } else {
    const { text } = decodeExport(content, new HeaderFinder(), encoding);
    readings.push(...SEPARATORS.map((separator) => ({ rows: headRowsOf(text, separator) })));
  }
  const named = readings.filter(({ name }) => sheet && name?.toLowerCase() === sheet.toLowerCase());
  const fullest = (named.length > 0 ? named : readings)
    .flatMap(({ name, rows }) =>
      rows.slice(0, MOST_TITLE_ROWS).map((titles, index) => {
        return { name, rows, titles, row: index + 1, width: titles.filter(Boolean).length };
      }),
    )
    .sort((a, b) => b.width - a.width)
    .at(0);
  if (!fullest || fullest.width < 2) return null;
  const { name, rows, titles, row } = fullest;
  const container = titles.find((title) => isIsoNumber(normalizeContainerNumber(title)));
  if (container) throw recordAsHeader('The inventory', row, container.trim());
  return {
    sheets: readings.flatMap((reading) => reading.name ?? []),
    sheet: name,
    ...headOf(titles, row, rows.slice(row), () => undefined),
    positionFormats: [],
  };
}

function headOf(
  allTitles: readonly string[],
  headerRow: number,
  rows: readonly string[][],
  fieldOf: (column: number) => Field | undefined,
): Pick<TablePreview, 'columns' | 'rows'> {
  const titles = allTitles.slice(0, MOST_COLUMNS_SHOWN);
  const shown: TablePreview['rows'] = [];
  for (let index = 0; index < rows.length && shown.length < ROWS_SHOWN; index++) {
    const cells = titles.map((_, column) =>
      cleanCell((rows[index].at(column) ?? '').replace(DATE_CELL, '')),
    );
    if (cells.some(Boolean)) shown.push({ row: headerRow + index + 1, cells });
  }
  return {
    columns: titles.map((title, column) => ({
      title: shortened(title.trim()),
      field: fieldOf(column) ?? null,
    })),
    rows: shown,
  };
}
