import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fitSetup } from '../src/data/fit.ts';
import { rowsOf } from '../src/data/losses.ts';
import { selectLosses } from '../src/data/reading/select.ts';
import { readTable } from '../src/data/reading/table.ts';
import { InputError } from '../src/setup/setup.ts';
import { workbookOf } from './workbook.js';

const read = async (content, options, selection) =>
  selectLosses(await readTable(Buffer.from(content), options), selection);

const ROWS = [
  [1234.5, 7],
  [0.25, 1517],
  [-3, 2500000],
  [12.125, 0],
  [980, 41.5],
  [1500, 2],
];
const NAMES = ['Brände', 'b'];
const inLocale = (locale, more) => (value) => value.toLocaleString(locale, { maximumFractionDigits: 3, ...more });
const quoted = (format) => (value) => `"${format(value)}"`;
const written = (delimiter, format = String, end = '\n') =>
  [NAMES, ...ROWS.map((row) => row.map(format))].map((cells) => cells.join(delimiter)).join(end) + end;
const CLEAN = written(',');
const eachLine = (text, change) => text.trim().split('\n').map(change).join('\n');

describe('a table as people save it reads like a clean one', () => {
  test.each(
    Object.entries({
      clean: CLEAN,
      'a byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16 with tabs': Buffer.from(`\ufeff${written('\t', String, '\r\n')}`, 'utf16le'),
      'big-endian UTF-16 without a mark': Buffer.from(CLEAN, 'utf16le').swap16(),
      'a Windows code page with euros': Buffer.from(
        written(';', (value) => `${inLocale('de')(value)} \x80`),
        'latin1',
      ),
      'old Mac line ends': written(',', String, '\r'),
      'semicolons and decimal commas': written(';', (value) => String(value).replace('.', ',')),
      'quoted decimal commas': written(',', quoted(inLocale('de'))),
      'dollars with thousands': written(
        ',',
        quoted(inLocale('en', { style: 'currency', currency: 'USD', currencySign: 'accounting' })),
      ),
      'French spaces': written(';', inLocale('fr')),
      'Swiss apostrophes': written(';', inLocale('de-CH')),
      'Indian grouping': written('\t', inLocale('en-IN')),
      'aligned with spaces': written('    '),
      'spaces after commas': written(', '),
      'scientific notation': written(',', (value) => value.toExponential().toUpperCase()),
      'a title': `Losses of 2024, in thousands\n\n${CLEAN}`,
      'a title padded with delimiters': `Report 7;\n;\n${written(';')}`,
      'a title that looks like data': `Year,2024\n${CLEAN}`,
      'a delimiter line': `sep=;\n${written(';')}`,
      'empty rows and trailing delimiters': CLEAN.replaceAll('\n', ',\n,,\n\n'),
      'dates and text': eachLine(CLEAN, (line, i) =>
        i ? `0${i}.02.2020,${line},"a, ""b""\nc"` : `when,${line},remark`,
      ),
      'row numbers and years': eachLine(CLEAN, (line, i) => (i ? `${i},${2000 + i},${line}` : `,Year,${line}`)),
      'a total column': eachLine(CLEAN, (line, i) => `${line},${i ? ROWS[i - 1][0] + ROWS[i - 1][1] : 'Total'}`),
      xlsx: workbookOf({ Notes: [['nothing']], Data: [['A title'], [], NAMES, ...ROWS] }),
    }),
  )('%s', async (_, content) => {
    const losses = await read(content);
    expect([losses.names, rowsOf(losses), losses.skipped]).toEqual([NAMES, ROWS, 0]);
  });

  test.each([
    ['no header', CLEAN.slice(CLEAN.indexOf('\n') + 1), ROWS],
    ['a title and no header', `My losses\n${CLEAN.slice(CLEAN.indexOf('\n') + 1)}`, ROWS],
    ['one column of decimal commas', 'rain\n0\n2,3\n11,25\n', [[0], [2.3], [11.25]]],
    ['the same without a header', '0\n2,3\n11,25\n', [[0], [2.3], [11.25]]],
    ['one column with thousands', 'cost\n110\n1,517\n2,000,000\n', [[110], [1517], [2e6]]],
    [
      'two columns of whole numbers',
      'a,b\n10,3806\n24,565\n',
      [
        [10, 3806],
        [24, 565],
      ],
    ],
    [
      'years as names',
      '2021,2022\n1.5,2\n3,4\n',
      [
        [1.5, 2],
        [3, 4],
      ],
    ],
    ['percentages', 'r\n1.500%\n-2 %\n', [[0.015], [-0.02]]],
  ])('%s', async (_, content, rows) => {
    expect(rowsOf(await read(content))).toEqual(rows);
  });
});

test.each([
  [
    'a;b\n1,234;5\n2,500;6\n',
    'decimal',
    'point',
    [
      [1234, 5],
      [2500, 6],
    ],
  ],
  [
    'a;b\n1.234;5\n2.500;6\n',
    'decimal',
    'comma',
    [
      [1234, 5],
      [2500, 6],
    ],
  ],
  ['a;b\n1,5;5\n2.5;6\n', 'decimal', 'comma', [[1.5, 5]]],
  ['10,3806\n24,5658\n', 'delimiter', 'none', [[10.3806], [24.5658]]],
  [
    'a,b\n1,5,2,5\n3,5,4,5\n',
    'header',
    0,
    [
      [1, 5, 2, 5],
      [3, 5, 4, 5],
    ],
  ],
  [workbookOf({ One: [[1]], Two: [[2]] }), 'sheet', 'Two', [[2]]],
])('an ambiguous table asks, and an option settles it (%#)', async (content, option, answer, rows) => {
  await expect(read(content)).rejects.toMatchObject({ option });
  expect(rowsOf(await read(content, { [option]: answer }))).toEqual(rows);
});

test('skipped rows are counted and listed', async () => {
  const { skipped, skippedRows, columns } = await read(
    'day,a,b\nMon,NA,1\nTue,1,2\nWed,,2\n\nThu,x,2\nFri,1,2,3\nSat,5,6\nSun,1e999,6\nTotal,6,8\n',
  );
  expect(columns.map((column) => [...column])).toEqual([
    [1, 5],
    [2, 6],
  ]);
  expect([skipped, skippedRows.map(({ row }) => row)]).toEqual([6, [2, 4, 6, 7, 9, 10]]);
  expect(skippedRows[2].reason).toBe('“a” is “x”, not a number');
});

test('columns can be chosen, and their sign flipped', async () => {
  expect(rowsOf(await read(CLEAN, {}, { columns: ['B', '1'], flip: true }))[0]).toEqual([-7, -1234.5]);
  await expect(read(CLEAN, {}, { columns: ['c'] })).rejects.toThrow(
    'There is no column “c”. The columns are “Brände”, “b”.',
  );
});

test.each([
  ['', /empty/],
  ['a,b\nx,y\n', /no numbers/],
  ['a,b\n1,2\n"3,4\n5,6\n', /Row 3 has a quotation mark/],
  ['1\n'.repeat(1_000_200), /more than 1,000,000 rows/],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0]), /old or a password-protected Excel/],
  [workbookOf({ A: [[1]] }).slice(0, 200), /damaged/],
  [workbookOf({ A: [[1]] }, (xml) => xml.replace('r="A1"', 'r="XFD1048576"')), /too many cells/],
])('an unusable table is refused with its cause (%#)', async (content, cause) => {
  await expect(read(content)).rejects.toThrow(cause);
});

test('fuzzed tables are fitted or refused clearly', async () => {
  const pieces = fc
    .array(fc.constantFrom(...'0123456789,,;;..\n\n\n\t "-e€(%a', '\r\n', 'NA', '1e308', '12.5\n'), { size: 'large' })
    .map((parts) => parts.join(''));
  const workbook = workbookOf({ A: [NAMES, ...ROWS] });
  const damaged = fc.tuple(fc.nat(workbook.length - 1), fc.nat(255)).map(([at, byte]) => workbook.with(at, byte));
  const tables = fc.oneof(pieces, pieces, fc.uint8Array(), damaged);
  const settles = async (content, tail) => {
    const outcome = await read(content)
      .then((losses) => JSON.stringify(fitSetup(losses, { tail }).setup))
      .catch((error) => (error instanceof InputError ? error.message : Promise.reject(error)));
    expect(outcome).not.toMatch(/NaN|undefined|null/);
  };
  await fc.assert(fc.asyncProperty(tables, fc.constantFrom('heavy', 'light', 'gaussian', 'rows'), settles), {
    seed: 1,
    numRuns: 3000,
  });
});
