import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import iconv from 'iconv-lite';
import { describe, expect, it } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { failure, join } from './support.js';

describe('tables laid out as statistical offices publish them', () => {
  it("match the US Census Bureau's long identifiers, with no key given", async () => {
    const csv =
      '"GEO_ID","B01",\n"Geography","Estimate!!Total",\n"0500000US01003","7",\n"0500000US01001","5",\n';
    const { values, report } = await join(csv, { on: undefined }, ['01001', '01003']);
    expect([values.B01, report.unmatchedRows]).toEqual([[5, 7], []]);
  });

  it('do not match a long identifier that two levels of areas share', async () => {
    const csv = 'id,n\n0500000US01001,1\n8600000US01001,2\n0500000US01003,3';
    const { values, codes } = await join(csv, {}, ['01001', '01003']);
    expect(values.n).toEqual([null, 3]);
    expect(codes).toContain('join-ambiguous-keys');
  });

  it.each(['"2,500-"', '"250,000+"', '-666666666'])(
    'have no value where a census writes %s',
    async (cell) => {
      const { values, codes } = await join(`id,income\na,${cell}\nb,51000\nc,-44000`);
      expect([values.income, codes]).toEqual([[null, 51000, -44000], ['table-not-a-number']]);
    },
  );

  const SIX = [...'abcdef'];
  const column = (name, cells) =>
    [`id;${name}`, ...cells.map((cell, row) => `${SIX[row]};${cell}`)].join('\n');

  it.each(['Suppressed', 'n.p.', '..C', 'Data not reported', 'DSU', 'Sekretess', '^'])(
    'have numbers, and a warning, where half of the cells read %s',
    async (mark) => {
      const { values, codes } = await join(column('cases', [mark, 8, mark, 12, mark, 40]), {}, SIX);
      expect([values.cases, codes]).toEqual([[null, 8, null, 12, null, 40], ['table-not-a-number']]);
    },
  );

  it.each([
    [['Other', '1', 'Other', '2', 'Other', '3']],
    [['Rent', '10', 'Own', '20', 'Other', '30']],
    [['10-19', '8', '10-19', '12', '10-19', '40']],
  ])('keep the classes %j as text', async (cells) => {
    expect((await join(column('kind', cells), {}, SIX)).values.kind).toEqual(cells);
  });

  it('have flags in capitals, and for imputed values', async () => {
    expect((await join(column('rate', ['1.5 E', '2 i', '3.5 P']))).values.rate).toEqual([1.5, 2, 3.5]);
  });

  it.each([
    ['rent', ['$41,200', '$38,100', '$102,000'], '1,5'],
    ['dwellings', ['113.388', '29.087', '1.746'], '1.5'],
  ])("do not take another column's decimal mark for %s in silence", async (name, cells, other) => {
    const { codes } = await join(
      column(
        `${name};x`,
        cells.map((cell) => `${cell};${other}`),
      ),
    );
    expect(codes).toEqual(['table-ambiguous-number']);
  });

  it.each([
    ['shift_jis', ['札幌市', '函館市', '小樽市']],
    ['euc-kr', ['종로구', '중구', '용산구']],
  ])('are found to be in %s, with a warning', async (encoding, names) => {
    const { values, message } = await join(iconv.encode(column('place', names), encoding));
    expect([values.place, message]).toEqual([names, expect.stringContaining(`read as ${encoding}`)]);
  });

  it('have round prices that are not negative', async () => {
    const { values, codes } = await join('id;rent\na;5,-\nb;1.200,– €\nc;7,50-');
    expect([values.rent, codes]).toEqual([[5, 1200, -7.5], []]);
  });

  it("have Eurostat's first column split", async () => {
    const tsv =
      'freq,unit,geo\\TIME_PERIOD\t2020 \t2021 \nA,NR,a\t1.5 p\t: \nA,NR,b\t2 \t3 e\nA,NR,c\t4 \t5 \n';
    const { values } = await join(tsv, { on: { map: 'id', table: 'geo' } });
    expect(values).toMatchObject({ unit: ['NR', 'NR', 'NR'], 2020: [1.5, 2, 4], 2021: [null, 3, 5] });
  });

  it('keep the dates under a repeated heading', async () => {
    const csv = 'Bevölkerung;;;\n;;Stichtag;Stichtag\n;;31.12.2021;31.12.2022\na;A;1;2\nb;B;3;4\nc;C;5;6\n';
    const { values } = await join(csv, { on: { map: 'id' } });
    expect(values).toMatchObject({ 'Stichtag 31.12.2021': [1, 3, 5], 'Stichtag 31.12.2022': [2, 4, 6] });
  });
});

describe('a workbook with a cell far from its table', () => {
  async function withRow(row) {
    const files = unzipSync(
      await writeXlsx([
        ['id', 'n'],
        ['a', 1],
        ['b', 2],
        ['c', 3],
      ]).toBuffer(),
    );
    const name = 'xl/worksheets/sheet1.xml';
    files[name] = strToU8(strFromU8(files[name]).replace('</sheetData>', `${row}</sheetData>`));
    return zipSync(files);
  }

  it.each([
    ['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', /XFD1048576/],
    [
      '<row r="9"><c s="0" r="XFD9"><v>1</v></c></row><row r="90000"><c r="A90000"><v>1</v></c></row>',
      /XFD9 and A90000/,
    ],
    ['<row r="2000000000"/>', /row 2000000000/],
  ])('is refused before it fills memory, and the cell is named: %s', async (row, message) => {
    await expect(join(await withRow(row))).rejects.toMatchObject(failure('too-large', message));
  });

  it.each(['<row r="50000"><c r="XFD50000" s="0"/></row>', '<row r="5000"><c r="Z5000"><v>1</v></c></row>'])(
    'is read if that cell is only formatted, or not so far: %s',
    async (row) => {
      expect((await join(await withRow(row))).values.n).toEqual([1, 2, 3]);
    },
  );
});
