import iconv from 'iconv-lite';
import { expect, it } from 'vitest';
import { load } from '../../src/core.js';
import { fullDecoders } from '../../src/io/double-byte.js';
import { collection, feature, polygon, read } from '../formats/support.js';
import { box } from '../support/shapefile.js';

const json = (name) => JSON.stringify(collection(feature(polygon(box(0, 0, 2)), { N: name })));
const hex = (text) => Buffer.from(text, 'hex');

// The bytes are those of Python's codecs.
it.each([
  ['cp949', '8c63b9e6b0a2c7cf', '똠방각하'],
  ['Big5-HKSCS', 'b260a4f496f5', '深水埗'],
  ['GBK', '9534b2358139ee39d5f2', '𠮷㐀镇'],
])('reads %s in a map and in a table', async (encoding, bytes, text) => {
  const [before, after] = json('@')
    .split('@')
    .map((part) => Buffer.from(part));
  const table = Buffer.concat([Buffer.from('N,T\n'), hex(bytes), Buffer.from(','), hex(bytes)]);
  const dataset = await load(Buffer.concat([before, hex(bytes), after]), {
    encoding,
    join: { source: table, on: 'N', encoding },
  });
  expect([dataset.column('N'), dataset.column('T')]).toEqual([[text], [text]]);
});

it.each([
  ['euc-kr', 'cp949'],
  ['big5', 'big5hkscs'],
])('decodes every pair of %s as iconv-lite does', (encoding, name) => {
  const wrong = [];
  for (let lead = 0x81; lead < 0xff; lead++) {
    for (let trail = 0x41; trail < 0xff; trail++) {
      const bytes = Buffer.of(lead, trail);
      const text = iconv.decode(bytes, name);
      if (!text.includes('\ufffd') && fullDecoders[encoding].decode(bytes) !== text)
        wrong.push(bytes.toString('hex'));
    }
  }
  expect(wrong).toEqual([]);
});

it.each([
  ['shift_jis', '能代市 十'],
  ['shift_jis', '豊能'],
  ['euc-jp', 'さいたま市'],
  ['gbk', '广东省深圳市'],
  ['big5', '臺北市信義區 成功'],
  ['euc-kr', '서울특별시 종로구'],
  ['windows-1252', 'Besançon Mühle'],
])('guesses that JSON is in %s', async (encoding, name) => {
  expect(await read(iconv.encode(json(name), encoding))).toMatchObject({
    table: { N: [name] },
    warnings: [{ code: 'encoding-guessed', message: expect.stringContaining(encoding) }],
  });
});
