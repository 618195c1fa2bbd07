import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { join } from './support.js';

/** Joins one column of cells, and returns its values and the warnings. */
async function read(cells, delimiter = ',', options = {}) {
  const keys = cells.map((_, i) => `k${i}`);
  const lines = [['id', 'v'], ...cells.map((cell, i) => [keys[i], `"${cell.replaceAll('"', '""')}"`])];
  const { values, codes } = await join(lines.map((line) => line.join(delimiter)).join('\n'), options, keys);
  return [values.v, ...codes];
}

describe('a column of numbers', () => {
  it.each([
    [
      ['1,234.5', '1,234', '12,345,678'],
      [1234.5, 1234, 12345678],
    ],
    [
      ['1.234,5', '1.234', '0,5'],
      [1234.5, 1234, 0.5],
    ],
    [
      ['1.234.567', '1.234'],
      [1234567, 1234],
    ],
    [
      ['0,123', '1,234'],
      [0.123, 1.234],
    ],
    [
      ['1 234,5', '1\u00a0234', '1\u202f234'],
      [1234.5, 1234, 1234],
    ],
    [
      ["1'234.5", '1’234'],
      [1234.5, 1234],
    ],
    [
      ['12,34,567', '1,234'],
      [1234567, 1234],
    ],
    [
      ['12.5%', '7 %', '-0.5%'],
      [12.5, 7, -0.5],
    ],
    [
      ['$1,200.50', '-$3', '$-4', '($5)', '$ (6)'],
      [1200.5, -3, -4, -5, -6],
    ],
    [
      ['1.200,50 €', '€3'],
      [1200.5, 3],
    ],
    [
      ['R$ 1,5', 'R$ 2'],
      [1.5, 2],
    ],
    [
      ['−3', '+4', '5.00-', '.5', '1e3', '1.5E-2', '１２'],
      [-3, 4, -5, 0.5, 1000, 0.015, 12],
    ],
    [
      ['12*', '3.5 p', '4 [r]'],
      [12, 3.5, 4],
    ],
    [
      ['1.234', '12.345'],
      [1.234, 12.345],
    ],
  ])('reads %j', async (cells, numbers) => expect(await read(cells)).toEqual([numbers]));

  it.each([
    '',
    'N/A',
    'n/a',
    'NA',
    'n.a.',
    '-',
    '–',
    '..',
    '...',
    ':',
    '#N/A',
    '#DIV/0!',
    'NULL',
    'NaN',
    '(X)',
    '[c]',
    'x',
  ])('takes "%s" for no data, never for 0', async (mark) =>
    expect(await read([mark, mark, '0'])).toEqual([[null, null, 0]]),
  );

  it('reads what any locale writes', async () => {
    const locales = fc.constantFrom('en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN', 'sv-SE', 'pt-BR', 'es-ES');
    const cents = fc.array(fc.integer({ min: -1e9, max: 1e9 }), { minLength: 1, maxLength: 5 });
    const roundTrips = fc.asyncProperty(
      locales,
      cents,
      fc.constantFrom('decimal', 'currency'),
      async (locale, list, style) => {
        const { format } = new Intl.NumberFormat(locale, {
          style,
          currency: 'EUR',
          minimumFractionDigits: 2,
        });
        const numbers = list.map((value) => value / 100);
        expect(await read(numbers.map(format), ';')).toEqual([numbers]);
      },
    );
    await fc.assert(roundTrips, { seed: 2, numRuns: 150 });
  });

  it('takes its decimal mark from the other columns if it shows none', async () => {
    const { values, codes } = await join('id\tn\trate\na\t1.234\t0,5\n', {}, ['a']);
    expect([values.n, codes]).toEqual([[1234], []]);
  });

  it.each([
    [['1,234', '567'], ',', [1234, 567]],
    [['1,234', '5,678'], ';', [1.234, 5.678]],
    [['1.234', '567'], ';', [1234, 567]],
    [['1.234', '567'], ',', [1.234, 567]],
  ])('warns that %j between "%s" is ambiguous', async (cells, delimiter, numbers) => {
    expect(await read(cells, delimiter)).toEqual([numbers, 'table-ambiguous-number']);
  });

  it('follows the decimal option', async () => {
    expect(await read(['1,234'], ',', { decimal: ',' })).toEqual([[1.234]]);
    expect(await read(['1,234'], ';', { decimal: '.' })).toEqual([[1234]]);
  });

  it('warns of mixed marks, mixed units and stray text', async () => {
    expect(await read(['1.5', '2.5', '3,5'])).toEqual([[1.5, 2.5, 3.5], 'table-mixed-numbers']);
    expect(await read(['$1', '€2'])).toEqual([[1, 2], 'table-mixed-numbers']);
    expect(await read(['10', '<5', '20'])).toEqual([[10, null, 20], 'table-not-a-number']);
  });
});

describe('other columns', () => {
  it.each([
    [['01001', '12001']],
    [['12345678901234567890', '1']],
    [['19', '2A', '21', '22']],
    [['NA', 'ZA', 'None']],
    [['01/02/2024', '03/04/2024']],
    [['1.2.2024', '3.4.2024']],
    [['10-19', '20-29']],
    [['2023-02-30', '2023-02-28']],
    [['=1+1', '<b>', '0x10']],
  ])('keep %j as text', async (cells) => expect(await read(cells)).toEqual([cells]));

  it("lose the guard round a spreadsheet's codes", async () => {
    expect(await read(['="01001"', "'01003"])).toEqual([['01001', '01003']]);
  });

  it('may be dates or booleans', async () => {
    expect(await read(['2024-02-29', 'NA', '2024-03-01 12:30'])).toEqual([
      [new Date('2024-02-29'), null, new Date('2024-03-01T12:30Z')],
    ]);
    expect(await read(['TRUE', 'false', ''])).toEqual([[true, false, null]]);
  });
});
