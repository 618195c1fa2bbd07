import { describe, expect, it } from 'vitest';
import { readDbf } from '../../src/formats/shapefile/dbf.js';
import { decoderFor } from '../../src/io/encoding.js';
import { box, writeDbf, writeShapefile } from '../support/shapefile.js';
import { expectFailure, read, recordingTask, tableOf } from './support.js';

function parse(bytes, hints = {}) {
  const task = recordingTask();
  const { columns } = readDbf(bytes, 'map.dbf', hints, task);
  return { columns, table: tableOf(columns), codes: task.warnings.map((warning) => warning.code) };
}

const parseField = (type, length, values, name = 'V') => parse(writeDbf([{ name, type, length, values }]));
/** Text is read as numbers only once the whole layer is. */
const readText = (values, name = 'V') =>
  read(
    writeShapefile(
      values.map((_, i) => [box(i, 0)]),
      { fields: { [name]: values } },
    ),
  );
const binary = (Type, ...values) => new Uint8Array(Type.of(...values).buffer);

describe('a table', () => {
  it('has no data, never 0, for blanks and asterisks', () => {
    const values = ['12', '', '******', '-1.5e3', '0', '2,5', new Uint8Array(8), '.'];
    expect(parseField('N', 8, values)).toMatchObject({
      table: { V: [12, null, null, -1500, 0, 2.5, null, null] },
      codes: [],
    });
  });

  it('warns of numbers that it cannot read', () => {
    expect(parseField('F', 8, ['1', '1.#INF', 'Infinity'])).toMatchObject({
      table: { V: [1, null, null] },
      codes: ['unreadable-values'],
    });
  });

  it('keeps as text the identifiers that a number would round', () => {
    expect(parseField('N', 18, ['617700169958293503', '']).table.V).toEqual(['617700169958293503', null]);
  });

  it('has dates in UTC, and none for blanks, zeros or 30 February', () => {
    expect(parseField('D', 8, ['20240229', '', '00000000', '20230230']).table.V).toEqual([
      new Date('2024-02-29T00:00Z'),
      null,
      null,
      null,
    ]);
  });

  it('has booleans', () => {
    expect(parseField('L', 1, ['T', 'y', 'F', 'n', '?', ''])).toMatchObject({
      table: { V: [true, true, false, false, null, null] },
      codes: [],
    });
  });

  it("has FoxPro's binary types", () => {
    expect(parseField('I', 4, [binary(Int32Array, -7), binary(Int32Array, 0), null]).table.V).toEqual([
      -7,
      0,
      null,
    ]);
    expect(parseField('B', 8, [binary(Float64Array, 0.1)]).table.V).toEqual([0.1]);
    expect(parseField('Y', 8, [binary(BigInt64Array, 12_500n)]).table.V).toEqual([1.25]);
    expect(parseField('T', 8, [binary(Int32Array, 2_451_545, 3_600_000)]).table.V).toEqual([
      new Date('2000-01-01T01:00Z'),
    ]);
  });

  it('leaves out memos, whose cells are only block numbers', () => {
    expect(parseField('M', 10, ['8'])).toEqual({ columns: [], table: {}, codes: ['fields-skipped'] });
  });

  it('trims text, ends it at a zero, and takes more than 255 bytes of it', () => {
    expect(parseField('C', 300, [' a b ', 'c\0junk', '', 'x'.repeat(300)]).table.V).toEqual([
      'a b',
      'c',
      null,
      'x'.repeat(300),
    ]);
  });

  it.each([
    [
      ['12', ' 3.5', 'N/A', '', '***'],
      [12, 3.5, null, null, null],
    ],
    [
      ['1,5', '1.234,25'],
      [1.5, 1234.25],
    ],
    [
      ['1,234,567', '1,234'],
      [1234567, 1234],
    ],
  ])('reads the text %j as numbers', async (values, V) => {
    expect(await readText(values)).toMatchObject({
      table: { V },
      codes: expect.arrayContaining(['numbers-as-text']),
    });
  });

  it.each([
    ['a leading zero', 'V', ['01001', '48001']],
    ['the name of a code', 'GEOID', ['48001', '48003']],
    ['many values of one width', 'V', Array.from({ length: 30 }, (_, i) => String(48001 + i))],
    ['a word', 'V', ['1', 'two']],
  ])('keeps digits as text where there is %s', async (_, name, values) => {
    expect((await readText(values, name)).table).toEqual({ [name]: values });
  });

  it('may have rows longer than their fields', () => {
    const table = { A: ['x', 'y'], B: [1, 2] };
    expect(parse(writeDbf(table, { rowPadding: 5 })).table).toEqual(table);
  });

  it('keeps every field of a repeated name', () => {
    const fields = ['POP', 'POP', 'POP_2', '', '__proto__'].map((name, i) => ({
      name,
      type: 'N',
      length: 1,
      values: [i],
    }));
    const { columns, codes } = parse(writeDbf(fields));
    expect(columns.map(({ name, numbers }) => `${name}=${numbers[0]}`)).toEqual([
      'POP=0',
      'POP_3=1',
      'POP_2=2',
      'FIELD_1=3',
      '__proto__=4',
    ]);
    expect(codes).toEqual(['fields-renamed']);
  });

  it.each([0, 0xffffffff])('has the rows that are there when its header claims %i', (count) => {
    const bytes = writeDbf({ A: [10, 20] });
    new DataView(bytes.buffer).setUint32(4, count, true);
    expect(parse(bytes).table.A).toEqual([10, 20]);
  });

  it('is refused when it is truncated, or its fields overrun its rows', () => {
    const bytes = writeDbf({ A: ['first', 'second'] });
    expect(() => parse(bytes.subarray(0, -3))).toThrow(/map\.dbf is truncated: it ends within row 2 of 2/);
    expect(() => parse(bytes.subarray(0, 40))).toThrow(/truncated/);
    expect(() => parse(bytes.with(48, 99))).toThrow(/damaged/);
  });
});

describe('the encoding of a table', () => {
  const text = (value, options, hints = {}) => {
    const { table, codes } = parse(writeDbf({ V: [value] }, options), hints);
    return [table.V[0], ...codes];
  };

  it('comes from the option before the .cpg', () =>
    expect(text('简体', { encoding: 'gbk' }, { encoding: 'gbk', cpg: '1251' })).toEqual(['简体']));
  it('comes from the .cpg before the language byte', () =>
    expect(text('мир', { encoding: 'cp1251', languageByte: 3 }, { cpg: '1251' })).toEqual(['мир']));

  it.each([
    [0x7a, 'gbk', '简体'],
    [0x13, 'shift_jis', '東京表'],
    [0xc8, 'cp1250', 'Łódź'],
    [0x64, 'cp852', 'Łódź'],
    [0x02, 'cp850', 'Ærø'],
    [0x57, 'cp1252', 'Œuf €'],
  ])('comes from the language byte %i', (languageByte, encoding, value) =>
    expect(text(value, { encoding, languageByte })).toEqual([value]),
  );

  it.each([0, 0x57])('is UTF-8 where that is valid and the language byte is %i', (languageByte) =>
    expect(text('Ñandú', { languageByte })).toEqual(['Ñandú']),
  );
  it.each(['Ñandú', 'Perú'])('is otherwise guessed, as for %s', (value) =>
    expect(text(value, { encoding: 'cp1252' })).toEqual([value, 'encoding-guessed']),
  );
  it('is doubted for another script under the ANSI byte', () =>
    expect(text('мир', { encoding: 'cp1251', languageByte: 0x57 })).toContain('encoding-guessed'));
  it('is still UTF-8 when a cell ends in half a letter', () =>
    expect(parseField('C', 5, ['αβγ'])).toMatchObject({ table: { V: ['αβ'] }, codes: [] }));
  it('is still UTF-8 despite one stray byte', () => {
    expect(parseField('C', 9, ['αβγδ', Uint8Array.of(0xe9, 0x61)])).toMatchObject({
      table: { V: ['αβγδ', '\ufffda'] },
      codes: ['encoding-guessed'],
    });
  });
  it('applies to the names of fields', () =>
    expect(parse(writeDbf({ 人口: [1] }, { encoding: 'shift_jis' }), { cpg: 'SJIS' }).table).toEqual({
      人口: [1],
    }));

  it('is reported where the .cpg is unknown or wrong', () => {
    expect(text('Ñandú', {}, { cpg: 'System' })).toEqual(['Ñandú', 'encoding-mismatch']);
    expect(text('Ñandú', { encoding: 'cp1252' }, { cpg: 'UTF-8' })).toEqual([
      'Ñandú',
      'encoding-mismatch',
      'encoding-guessed',
    ]);
    expect(text('é', {}, { cpg: '1252' })).toEqual(['Ã©', 'encoding-mismatch']);
  });

  it('is taken from the .cpg beside it, and refused if the option is unknown', async () => {
    const files = writeShapefile([[box(0, 0)]], {
      fields: { V: ['háj ě'] },
      encoding: 'cp1250',
      cpg: '\ufeffANSI 1250\r\n',
    });
    expect((await read(files)).table.V).toEqual(['háj ě']);
    await expectFailure(files, 'unknown-encoding', /klingon/, { encoding: 'klingon' });
  });

  it.each(
    Object.entries({
      'utf-8': ['UTF-8', 'utf8', '65001', '\ufeffUTF-8\n', 'UTF 8', 'utf_8', 'utf-8-sig'],
      'windows-1252': [
        '1252',
        'ANSI 1252',
        'CP1252',
        'Windows-1252',
        '88591',
        '8859-1',
        'ISO 88591',
        'latin-1',
        '28591',
        'ANSI',
      ],
      'iso-8859-15': ['885915', 'ISO8859_15', '28605'],
      shift_jis: ['932', 'SJIS', 'shiftjis', 'CP932', 'MS932'],
      big5: ['Big-5', '950'],
      'euc-kr': ['949', 'EUCKR'],
      'koi8-r': ['koi8r', '20866'],
      gbk: ['936', 'GB2312'],
      ibm866: ['OEM 866'],
      cp437: ['437', 'IBM437'],
    }),
  )('is %s by any of its spellings', (encoding, labels) => {
    expect(labels.map((label) => decoderFor(label)?.encoding)).toEqual(labels.map(() => encoding));
  });
});
