import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import fc from 'fast-check';
import { gzipSync, strToU8, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { AmalgamapError } from '../../../src/base/errors.js';
import { portableJoin } from '../../../src/join/options.js';
import { failure, join } from './support.js';

const CSV = 'id,town,pop\na,Zoë €,1.5\nb,"Le Puy, Velay",20\nc,Ayr,300\n';
const VALUES = { id: ['a', 'b', 'c'], town: ['Zoë €', 'Le Puy, Velay', 'Ayr'], pop: [1.5, 20, 300] };
const ROWS = [['id', 'town', 'pop'], ...VALUES.id.map((id, i) => [id, VALUES.town[i], VALUES.pop[i]])];
const OBJECTS = ROWS.slice(1).map(([id, town, pop]) => ({ id, town, pop }));
const delimited = (delimiter) => ROWS.map((row) => row.join(delimiter)).join('\n');
const workbook = (sheets) =>
  writeXlsx(
    Object.entries(sheets).map(([sheet, data]) => ({ sheet, data, dateFormat: 'dd/mm/yyyy' })),
  ).toBuffer();

async function expectClean(source, options = {}, codes = []) {
  const result = await join(source, options);
  expect(result.values).toEqual(VALUES);
  expect(result.codes).toEqual(codes);
}

describe('a table', () => {
  it.each([
    ['text', CSV],
    ['bytes', strToU8(CSV)],
    ['a view into a larger buffer', strToU8(`junk${CSV}junk`).subarray(4, -4)],
    ['an ArrayBuffer', strToU8(CSV).slice().buffer],
    ['a Blob', new Blob([CSV])],
    ['a list of one File', [new File([CSV], 'towns.csv')]],
    ['a name and text', { name: 'towns.csv', data: CSV }],
    ['a name and bytes', { name: 'towns.xlsx', data: strToU8(CSV) }],
    ['objects', OBJECTS],
    ['arrays', ROWS],
    ['JSON', strToU8(JSON.stringify(OBJECTS))],
    ['gzip', gzipSync(strToU8(CSV))],
    ['a zip with notes', zipSync({ 'notes.csv': strToU8('a,b\nx,y'), 'data.csv': strToU8(CSV) })],
  ])('may be %s', (_, source) => expectClean(source));

  it('may be at a path', async () => {
    const folder = mkdtempSync(`${tmpdir()}/table-`);
    writeFileSync(`${folder}/towns.csv`, CSV);
    await expectClean(`${folder}/towns.csv`).finally(() => rmSync(folder, { recursive: true }));
  });

  it('may be at a URL, and a missing one is an error', async () => {
    const server = createServer((request, response) =>
      response.writeHead(request.url === '/t.csv' ? 200 : 404).end(CSV),
    );
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    const base = `http://127.0.0.1:${server.address().port}`;
    try {
      await expectClean(structuredClone(portableJoin({ source: new URL('/t.csv', base) })).source);
      await expect(join(`${base}/gone.csv`)).rejects.toMatchObject(failure('not-found', /404/));
    } finally {
      server.close();
      server.closeAllConnections();
    }
  });

  it('in memory reaches a worker unchanged', () => {
    for (const source of [CSV, OBJECTS]) expect(portableJoin({ source }).source).toBe(source);
  });

  it('in memory may have gaps, dates, and any column name', async () => {
    const day = new Date('2020-02-29');
    const rows = [
      { id: 'a', day, n: Number.NaN },
      JSON.parse('{"id":"b","__proto__":7}'),
      { id: 'c', n: 2n, is: true },
    ];
    const { values } = await join(rows);
    expect(Object.entries(values).slice(1)).toEqual([
      ['day', [day, null, null]],
      ['n', [null, null, 2]],
      ['__proto__', [null, 7, null]],
      ['is', [null, null, true]],
    ]);
  });

  it.each([
    ['a web page', '<!DOCTYPE html>\n<html>', 'table-format'],
    ['an .xls file', Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0, 0), 'table-format'],
    ['an .ods file', zipSync({ 'content.xml': strToU8('<a/>') }), 'table-format'],
    ['an empty file', new Uint8Array(0), 'table-empty'],
    ['a header alone', 'id,pop\n', 'table-empty'],
    ['a list of numbers', [1, 2], 'table-malformed'],
    ['a number', 7, 'bad-option'],
    ['an unclosed quote', 'id,town\na,"Ayr\nb,Rye\nc,Ely\n', 'table-malformed'],
    ['a stray quote that swallows a row', 'id,town\na,"Ayr\nb,"Rye"\nc,Ely\n', 'table-malformed'],
  ])('is refused if it is %s', (_, source, code) =>
    expect(join(source)).rejects.toMatchObject(failure(code)),
  );

  it('that is damaged at random ends in a join or a clear error', async () => {
    const files = [strToU8(CSV), await workbook({ Data: ROWS }), gzipSync(strToU8(CSV))];
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { minLength: 1, maxLength: 6 });
    const ends = fc.asyncProperty(
      fc.constantFrom(...files),
      edits,
      fc.boolean(),
      async (file, changes, guess) => {
        const bytes = Uint8Array.from(file);
        for (const [at, byte] of changes) bytes[at % bytes.length] = byte;
        await join(bytes, guess ? { on: undefined } : {}).catch((error) =>
          expect(error).toBeInstanceOf(AmalgamapError),
        );
      },
    );
    await fc.assert(ends, { seed: 4, numRuns: 300 });
  }, 30_000);
});

describe('delimited text', () => {
  it.each(['utf-8', 'utf-16le', 'utf-16be'])(
    'may be %s, with or without a byte-order mark',
    async (encoding) => {
      for (const addBOM of [true, false]) await expectClean(iconv.encode(CSV, encoding, { addBOM }));
    },
  );

  it('that is not UTF-8 is read as windows-1252, with a warning', () =>
    expectClean(iconv.encode(CSV, 'windows-1252'), {}, ['table-encoding-guessed']));

  it('that is UTF-8 but for a stray byte keeps its accents, with a warning', () =>
    expectClean(Uint8Array.of(...strToU8(`${CSV}Source: `), 0xa9), {}, ['table-encoding-guessed']));

  it.each([
    ['windows-1251', 'Москва'],
    ['shift_jis', '東京'],
    ['cp850', 'Århus'],
  ])('may be in %s if the option says so', async (encoding, town) => {
    const { values, codes } = await join(iconv.encode(`id,town\na,${town}\n`, encoding), { encoding }, ['a']);
    expect([values.town, codes]).toEqual([[town], []]);
  });

  it.each([
    ['tabs', delimited('\t')],
    ['bars', delimited('|')],
    ['semicolons and decimal commas', delimited(';').replace('1.5', '1,5')],
    ["Excel's hint", `sep=;\n${delimited(';')}`],
    ['Windows line ends', CSV.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CSV.replaceAll('\n', '\r')],
    ['mixed line ends', CSV.replace('\n', '\r\n')],
    ['spaces round cells', CSV.replace(/,(?! )/g, ' , ')],
    ['zero bytes for padding', CSV.replaceAll('\n', '\0\0\n')],
    ['units with a gap', CSV.replace('\n', '\n,,(people)\n')],
    ['trailing delimiters', CSV.replaceAll('\n', ',,\n')],
    ['empty rows', `\n,,\n${CSV.replaceAll('\n', '\n\n,,\n')}`],
    ['a title', `Towns\n\n${CSV}`],
    ['a title with commas', `Towns, by size, 2020\n${CSV}`],
    ['a padded title and details', `Towns,,\nUpdated,1 May,\nUnit:,people,\n,,\n${CSV}`],
    ['comments', `# made by a script, in May, 2020\n# id, town, pop\n${CSV}`],
    ['a line of units', CSV.replace('\n', '\nCode,Name,People\n')],
    ['a repeated header', CSV.replace('c,Ayr', 'id,town,pop\nc,Ayr')],
    ['notes', `${CSV}\nSource: census, 2020, table 4, revised\n* provisional\n`],
    ['a note with no label', `${CSV}Figures are rounded to tens,,\n`],
  ])('may have %s', async (_, text) => {
    await expectClean(text);
    await expectClean(text, { on: undefined }, ['join-key-guessed']);
  });

  it('may have years for a header, under a title', async () => {
    const { values } = await join('Output,all areas\n\nid,2019,2020\na,1,2\nb,3,4\nc,5,6\n', {
      on: undefined,
    });
    expect([values[2019], values[2020]]).toEqual([
      [1, 3, 5],
      [2, 4, 6],
    ]);
  });

  it('keeps quotes and line breaks inside cells', async () => {
    const { values } = await join('id,note\na,"two\nlines"\nb,"say ""hi"", ""bye"""\nc,5" nail\n');
    expect(values.note).toEqual(['two\nlines', 'say "hi", "bye"', '5" nail']);
  });

  it('names columns that have no name or the same one', async () => {
    const { report } = await join(',id,n,n,n_2\n0,a,1,2,3\n1,b,1,2,3\n2,c,1,2,3\n');
    expect(report.fields).toEqual(['column 1', 'n', 'n_3', 'n_2']);
  });

  it('is refused if an unquoted comma shifts a row', () =>
    expect(join('id,pop,area\na,900,5\nb,1,200,6\nc,800,7\n')).rejects.toMatchObject(
      failure('table-malformed', /Row 3/),
    ));

  it('is refused if it has no header', () =>
    expect(join('a,1\nb,2\nc,3\n', { on: undefined })).rejects.toMatchObject(failure('table-no-header')));

  it('warns of a row that stops short', async () => {
    expect(await join('id,m,n\na,1,2\nb,3,4\nc,5')).toMatchObject({
      values: { n: [2, 4, null] },
      codes: ['table-uneven-rows'],
    });
  });

  it('warns of an unquoted comma that an empty last cell hides', async () => {
    expect((await join('id,m,n\na,1,2\nb,1,200,\nc,5,6')).codes).toEqual(['table-uneven-rows']);
  });
});

describe('a workbook', () => {
  it('is read past its cover, its title and its notes', async () => {
    const bytes = await workbook({
      Cover: [['About these figures'], ['Contact', 'us']],
      Data: [['Table 1: towns'], [null], ...ROWS, [null], ['Source: census']],
    });
    await expectClean(bytes);
    expect((await join(bytes)).report.sheet).toBe('Data');
  });

  it('keeps numbers, dates and booleans, and matches keys that lost their zeros', async () => {
    const day = new Date('2021-03-04');
    const bytes = await workbook({
      Data: [
        ['id', 'n', 'day', 'is'],
        [1001, 1.234, day, true],
        [1003, 'N/A', null, false],
      ],
    });
    const { values, codes } = await join(bytes, {}, ['01001', '01003']);
    expect(values).toMatchObject({ n: [1.234, null], day: [day, null], is: [true, false] });
    expect(codes).toEqual([]);
  });

  it('may have a header of two rows', async () => {
    const rows = [
      ['id', 'People', null],
      [null, 'men', 'women'],
      ['a', 1, 2],
      ['b', 3, 4],
      ['c', 5, 6],
    ];
    expect((await join(await workbook({ Data: rows }))).values).toMatchObject({
      'People men': [1, 3, 5],
      'People women': [2, 4, 6],
    });
  });

  it('with two sheets that fit warns, unless one is chosen', async () => {
    const bytes = await workbook({
      Old: [
        ['id', 'n'],
        ['a', 1],
      ],
      New: [
        ['id', 'n'],
        ['a', 2],
      ],
    });
    expect(await join(bytes, {}, ['a'])).toMatchObject({
      values: { n: [1] },
      codes: ['table-sheet-guessed'],
    });
    expect(await join(bytes, { sheet: 'New' }, ['a'])).toMatchObject({ values: { n: [2] }, codes: [] });
    await expect(join(bytes, { sheet: 'Next' })).rejects.toMatchObject(
      failure('table-sheet-missing', /"Old", "New"/),
    );
  });
});
