// xlsx workbooks.
import { strFromU8, unzipSync, zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { MOST_ROWS } from '../../laws/fields.ts';
import { shortened } from '../../setup/read.ts';
import { InputError } from '../../setup/setup.ts';
import { EXTRA_ROWS, TOO_LONG } from './delimited.ts';
import { Ambiguity } from './options.ts';
import type { RawCell, RowSource } from './options.ts';

const MOST_XML_BYTES = 250e6;
const MOST_CELLS = 2e7;
const NOT_A_WORKBOOK = 'This file is damaged, or is not an xlsx workbook. Save it again as xlsx or CSV.';

/** The reader fills in every cell up to the furthest one, so a single stray cell could exhaust memory. */
function refuseSprawl(xml: string): void {
  let [rows, letters] = [0, ''];
  for (const [, column, row] of xml.matchAll(/ (?:r="|ref="\w+:)([A-Z]*)(\d+)"/g)) {
    rows = Math.max(rows, Number(row));
    if (column.length > letters.length || (column.length === letters.length && column > letters)) letters = column;
  }
  const columns = [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);
  if (rows * columns > MOST_CELLS)
    throw new InputError(
      `A sheet reaches to cell ${shortened(letters, 9)}${rows}, which is too many cells. Save the columns you need as CSV.`,
    );
  if (rows > MOST_ROWS + 50_000) throw new InputError(TOO_LONG);
}

/** The archive's XML parts, unpacked within a cap and stored again without compression. */
function vetted(bytes: Uint8Array): ArrayBuffer {
  let size = 0;
  const parts = unzipSync(bytes, {
    filter({ name, originalSize }) {
      if (!/\.(xml|rels)$/.test(name)) return false;
      if ((size += originalSize) > MOST_XML_BYTES)
        throw new InputError(`This workbook unpacks to more than ${MOST_XML_BYTES / 1e6} MB. Save the sheet as CSV.`);
      return true;
    },
  });
  for (const [name, part] of Object.entries(parts)) if (name.startsWith('xl/')) refuseSprawl(strFromU8(part));
  return zipSync(parts, { level: 0 }).buffer as ArrayBuffer;
}

const rawCell = (cell: unknown): RawCell =>
  typeof cell === 'number' ? cell : cell instanceof Date ? (cell.toJSON() ?? 'date').slice(0, 10) : String(cell ?? '');

export async function workbookRows(
  bytes: Uint8Array,
  wanted?: string,
): Promise<{ source: RowSource; sheets: string[]; sheet: string; mostRows: number }> {
  const all = await (async () => readWorkbook(vetted(bytes)))().catch((error: unknown) => {
    throw error instanceof InputError ? error : new InputError(NOT_A_WORKBOOK);
  });
  const sheets = all.map(({ sheet }) => sheet);
  const withNumbers = all.filter(({ data }) =>
    data.some((cells) => cells.some((cell) => isFinite(parseFloat(String(cell))))),
  );
  if (wanted === undefined && withNumbers.length > 1) {
    throw new Ambiguity(
      'Several sheets hold numbers.',
      'sheet',
      withNumbers.map(({ sheet }) => [sheet, sheet]),
    );
  }
  const chosen =
    wanted === undefined ? withNumbers[0] : (all.find(({ sheet }) => sheet === wanted) ?? all[Number(wanted) - 1]);
  if (!chosen)
    throw new InputError(
      wanted === undefined
        ? 'No sheet holds numbers.'
        : `There is no sheet “${shortened(wanted)}”. The sheets are ${sheets.join(', ')}.`,
    );
  if (chosen.data.length > MOST_ROWS + EXTRA_ROWS) throw new InputError(TOO_LONG);
  const source: RowSource = (visit) => void chosen.data.some((cells, i) => visit(cells.map(rawCell), i + 1) === false);
  return { source, sheets, sheet: chosen.sheet, mostRows: chosen.data.length };
}
