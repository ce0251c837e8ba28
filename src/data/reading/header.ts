// Where the names and the data start, under whatever title there is.
import { range } from '../../numerics/vectors.ts';
import { InputError } from '../../setup/setup.ts';
import { Kind, isNumber, readCell } from './cells.ts';
import type { Reading } from './cells.ts';
import { MOST_COLUMNS, commonest } from './delimited.ts';
import { Ambiguity } from './options.ts';
import type { RawCell, RowSource } from './options.ts';

interface Line {
  row: number;
  cells: RawCell[];
  readings: Reading[];
}

export interface Heading {
  /** The row of the names, or 0. */
  header: number;
  /** Rows up to this one are no data. */
  lastAbove: number;
  /** Empty where the header gives none. */
  names: string[];
}

export const isBlank = (cell: RawCell): boolean => typeof cell === 'string' && cell.trim() === '';
export const usedWidth = (cells: RawCell[]): number => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

function firstLines(source: RowSource): Line[] {
  const lines: Line[] = [];
  source((cells, row) => {
    if (usedWidth(cells) > MOST_COLUMNS)
      throw new InputError(`Row ${row} has more than ${MOST_COLUMNS} columns, which is the limit.`);
    if (!cells.every(isBlank)) lines.push({ row, cells, readings: cells.slice(0, MOST_COLUMNS).map(readCell) });
    return lines.length < 300;
  });
  return lines;
}

export function findHeading(source: RowSource, given?: number): Heading {
  const lines = firstLines(source);
  const body = lines.filter(({ readings, row }) => readings.some(isNumber) && row > (given ?? 0));
  if (body.length === 0) throw new InputError('The table holds no numbers in its first rows.');
  const bodyWidth = commonest(body.map(({ readings }) => readings.length));
  const headingAt = (line: Line | undefined, lastAbove: number): Heading => ({
    header: line?.row ?? 0,
    lastAbove,
    names: range(Math.max(bodyWidth, usedWidth(line?.cells ?? []))).map((j) =>
      String(line?.cells[j] ?? '')
        .trim()
        .replace(/\s+/g, ' ')
        .slice(0, 200),
    ),
  });
  if (given !== undefined)
    return headingAt(
      lines.find(({ row }) => row === given),
      given,
    );

  const count = (of: Line[], holds: (line: Line) => boolean): number => of.filter(holds).length;
  const isText = (reading?: Reading): boolean => reading?.kind === Kind.text;
  const numeric = range(bodyWidth).filter(
    (j) =>
      count(body, ({ readings }) => j in readings && isNumber(readings[j])) >=
      Math.max(
        1,
        count(body, ({ readings }) => isText(readings[j])),
      ),
  );
  const hasText = ({ readings }: Line): boolean => numeric.some((j) => isText(readings[j]));
  const isData = (line: Line): boolean => !hasText(line) && numeric.some((j) => line.readings[j]?.kind > Kind.blank);
  const namesAll = ({ readings }: Line): boolean =>
    numeric.filter((j) => isText(readings[j])).length >= Math.max(Math.min(2, numeric.length), numeric.length - 1);
  const namesYears = ({ readings }: Line): boolean => {
    const years = numeric.map((j) => readings[j]?.value);
    return years.length > 1 && years.every((year, i) => year >= 1900 && year <= 2100 && year === years[0] + i);
  };

  let first = lines.findIndex(isData);
  if (first < 0) throw new InputError('The table has no row of numbers.');
  // A title such as "Year, 2024" looks like data, but the header is still to come.
  const late = lines.findIndex((line, i) => i > first && i <= first + 5 && namesAll(line));
  const titled = lines
    .slice(first, late)
    .every((line) => line.readings.some(isText) || numeric.some((j) => !(line.readings[j]?.kind > Kind.blank)));
  if (late > 0 && titled && !lines.slice(0, first).some((line) => namesAll(line) && usedWidth(line.cells) >= bodyWidth))
    first = late + 1;
  if (lines[first] && namesYears(lines[first])) first++;

  let at = first - 1;
  // Under the names there may be a row of units, or a first row with a bad cell.
  const isFull = (line?: Line): boolean =>
    line !== undefined && namesAll(line) && usedWidth(line.cells) > 1 && !line.readings.some(isNumber);
  while (
    at > 0 &&
    isFull(lines[at - 1]) &&
    usedWidth(lines[at - 1].cells) >= usedWidth(lines[at].cells) &&
    lines[at - 1].row === lines[at].row - 1
  )
    at--;
  const line = lines[at];
  if (!line) return headingAt(undefined, 0);
  const named = line.cells.filter((cell) => !isBlank(cell)).length;
  if (
    named === 1 &&
    bodyWidth > 1 &&
    (numeric.length > 2 ||
      line.cells.length < bodyWidth ||
      !hasText(line) ||
      (numeric.length === 2 && !isBlank(line.cells[0])))
  )
    return headingAt(undefined, line.row);
  const width = commonest(body.map(({ cells }) => usedWidth(cells)));
  if (line.cells.length < width) {
    const message = `Row ${line.row} has ${line.cells.length} names, but the rows below it have ${width} cells. If numbers contain the delimiter, save the table with another one.`;
    throw new Ambiguity(message, 'header', [
      [0, 'That row is only a title'],
      [line.row, 'It names the first columns'],
    ]);
  }
  return headingAt(line, line.row);
}
