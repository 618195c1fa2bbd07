import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import writeXlsx from 'write-excel-file/node';
import { join } from './support.js';

describe('a header of several rows', () => {
  const data = 'a;A;1;2;3;4\nb;B;5;6;7;8\nc;C;9;10;11;12\n';

  it.each([
    [
      'repeated names',
      'Tabelle 3\nEinwohner;;;;;\n;;Tag;Tag;Tag;Tag\n;;31.12.2020;31.12.2020;31.12.2021;31.12.2021\n;;m;w;m;w\n',
      ['Tag 31.12.2020 m', 'Tag 31.12.2020 w', 'Tag 31.12.2021 m', 'Tag 31.12.2021 w'],
    ],
    [
      'merged cells',
      'Nr;Gebiet;Rot;;Blau;\n;;Erst;Zweit;Erst;Zweit\n',
      ['Rot Erst', 'Rot Zweit', 'Blau Erst', 'Blau Zweit'],
    ],
    [
      'merged cells in three rows',
      '# Wahl\nNr;Gebiet;Rot;;;\n;;Erst;;Zweit;\n;;jetzt;vorher;jetzt;vorher\n',
      ['Rot Erst jetzt', 'Rot Erst vorher', 'Rot Zweit jetzt', 'Rot Zweit vorher'],
    ],
    [
      'the key in the lowest row',
      ';;Rot;;Blau;\n;;2021;;2021;\nNr;Gebiet;Zahl;%;Zahl;%\n',
      ['Rot 2021 Zahl', 'Rot 2021 %', 'Blau 2021 Zahl', 'Blau 2021 %'],
    ],
    [
      'a line of units under it',
      ';;Tag;Tag;Tag;Tag\n;;2020;2020;2021;2021\n;;m;w;m;w\n;;Anzahl;Anzahl;Anzahl;Anzahl\n',
      ['Tag 2020 m', 'Tag 2020 w', 'Tag 2021 m', 'Tag 2021 w'],
    ],
    [
      'a group that ends with the one above it',
      'Nr;Gebiet;Rot;;;Gültig\n;;Erst;;Zweit;\n;;jetzt;vorher;jetzt;jetzt\n',
      ['Rot Erst jetzt', 'Rot Erst vorher', 'Rot Zweit jetzt', 'Gültig jetzt'],
    ],
  ])('may have %s', async (_, header, names) => {
    for (const table of header.includes('Nr') ? ['Nr', undefined] : [undefined]) {
      const { values, report } = await join(header + data, { on: { map: 'id', table } });
      expect([report.fields.slice(-4), report.unmatchedRows]).toEqual([names, []]);
      expect(values[names[3]]).toEqual([4, 8, 12]);
    }
  });
});

it("any letters after a number in Eurostat's TSV are flags", async () => {
  const tsv = 'geo\\TIME_PERIOD\t2023 \na\t1.5 m\nb\t2 bdi\nc\t: @C\n';
  const { values, codes } = await join(tsv, { on: { map: 'id', table: 'geo' } });
  expect([values[2023], codes]).toEqual([[1.5, 2, null], []]);
});

it.each([
  ['\t', '.', '51.25', ['850', '1.200', '15.300'], [850, 1200, 15300]],
  [';', ',', '51,25', ['850', '1,200', '15,300'], [850, 1200, 15300]],
  ['\t', '.', '51.25', ['3.456', '1.201', '15.301'], [3.456, 1.201, 15.301]],
])(
  "another column's mark never settles a count in silence: %j %j",
  async (delimiter, _, lat, cells, people) => {
    const rows = [['id', 'people', 'lat'], ...cells.map((cell, i) => ['abc'[i], cell, lat])];
    const { values, codes } = await join(rows.map((row) => row.join(delimiter)).join('\n'));
    expect([values.people, codes]).toEqual([people, ['table-ambiguous-number']]);
  },
);

describe('a workbook', async () => {
  const days = [1, 2, 3].map((day) => new Date(Date.UTC(2024, 0, day)));
  const rows = [['id', 'n', 'day'], ...days.map((day, i) => ['abc'[i], i + 0.5, day])];
  const plain = await writeXlsx(rows, { dateFormat: 'dd/mm/yyyy' }).toBuffer();
  const [book, links, sheet] = ['workbook.xml', '_rels/workbook.xml.rels', 'worksheets/sheet1.xml'];
  const chart = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships/chartsheet';

  it.each([
    [
      'a chart sheet first',
      {
        [book]: (xml) => xml.replace('<sheets>', '<sheets><sheet name="A > B" sheetId="9" r:id="c1"/>'),
        [links]: (xml) =>
          xml.replace(
            '</Rel',
            `<Relationship Id="c1" Type="${chart}" Target="chartsheets/sheet1.xml"/></Rel`,
          ),
      },
    ],
    ['no references on cells', { [sheet]: (xml) => xml.replace(/ r="[A-Z]\d+"/g, '') }],
    ['none on rows either', { [sheet]: (xml) => xml.replace(/ r="\w+"/g, '') }],
    ['references on some cells', { [sheet]: (xml) => xml.replace(/ r="[AC]\d+"/g, '') }],
    [
      'dates from 1904',
      {
        [book]: (xml) =>
          xml.replace(/<workbookPr[^>]*>/, '').replace('<sheets>', '<workbookPr date1904="true"/><sheets>'),
        [sheet]: (xml) => xml.replace(/>(45\d{3})</g, (_, serial) => `>${serial - 1462}<`),
      },
    ],
  ])('may have %s', async (_, changes) => {
    const files = unzipSync(plain);
    for (const [name, change] of Object.entries(changes)) {
      const xml = strFromU8(files[`xl/${name}`]);
      expect(change(xml)).not.toBe(xml);
      files[`xl/${name}`] = strToU8(change(xml));
    }
    expect(await join(zipSync(files))).toMatchObject({
      values: { n: [0.5, 1.5, 2.5], day: days },
      codes: [],
    });
  });
});
