/**
 * Reads whole tables from a SQLite file, by https://sqlite.org/fileformat.html. A table is a tree of pages, whose
 * leaves hold its rows in order. No SQL is run, so a view cannot be read.
 */
import { viewOf } from '../../io/bytes.js';
import { truncatedFile } from '../damage.js';
import { columnsOfTable, type SqlColumn, type SqlValue } from './sql-columns.js';

export interface SqlTable {
  columns: SqlColumn[];
  /** A value for each column. */
  rows(): Generator<SqlValue[]>;
}

const fileHeaderLength = 100;
const interiorPage = 5;
const leafPage = 13;
const encodings = ['utf-8', 'utf-8', 'utf-16le', 'utf-16be'];
/** The bytes of a value of each serial type below 12. The types 8 and 9 are the numbers 0 and 1. */
const valueLengths = [0, 1, 2, 3, 4, 6, 8, 8, 0, 0];

export class SqliteFile {
  private readonly view: DataView;
  private readonly pageSize: number;
  /** A page, less what extensions reserve at its end. */
  private readonly usable: number;
  private readonly decoder: TextDecoder;
  private readonly schema: SqlValue[][];

  constructor(
    private readonly bytes: Uint8Array,
    name: string,
  ) {
    if (bytes.length < fileHeaderLength) throw truncatedFile(name, 'within its header');
    const view = viewOf(bytes);
    this.view = view;
    this.pageSize = view.getUint16(16) === 1 ? 65_536 : view.getUint16(16);
    this.usable = this.pageSize - bytes[20];
    if (this.usable < 480 || this.pageSize & (this.pageSize - 1))
      throw new Error('its size of page is not valid');
    // The count of pages is good only if the last writer kept it up.
    const stated = view.getUint32(24) === view.getUint32(92) ? view.getUint32(28) : 0;
    const present = bytes.length / this.pageSize;
    if (present < (stated || Math.ceil(present)))
      throw truncatedFile(name, `within page ${Math.floor(present) + 1}`);
    this.decoder = new TextDecoder(encodings[view.getUint32(56)], { ignoreBOM: true });
    this.schema = [...this.records(1)].map(([, values]) => values);
  }

  /** Nothing for a view, a virtual table or a name that is not there. */
  table(name: string): SqlTable | undefined {
    const [, , , root, sql] =
      this.schema.find(
        ([kind, own]) => kind === 'table' && String(own).toLowerCase() === name.toLowerCase(),
      ) ?? [];
    if (!root) return undefined;
    const columns = columnsOfTable(String(sql));
    const records = (): Generator<[SqlValue, SqlValue[]]> => this.records(Number(root));
    return {
      columns,
      *rows(): Generator<SqlValue[]> {
        // A row that is older than a column ends before it.
        for (const [id, values] of records())
          yield columns.map((column, i) =>
            column.isRowId ? id : i < values.length ? values[i] : column.initial,
          );
      },
    };
  }

  /** The rows of a small table, keyed by column name in lower case. */
  objects(name: string): Record<string, SqlValue>[] {
    const table = this.table(name);
    if (!table) return [];
    return Array.from(table.rows(), (row) =>
      Object.fromEntries(table.columns.map((column, i) => [column.name.toLowerCase(), row[i]])),
    );
  }

  private *records(root: number): Generator<[id: SqlValue, values: SqlValue[]]> {
    const { bytes, view } = this;
    const seen = new Uint8Array(Math.floor(bytes.length / this.pageSize) + 1);
    // No page has two owners, so a damaged file cannot send the reader in circles.
    const claim = (page: number): number => {
      if (page < 1 || seen[page] !== 0) throw new Error(`a table's page ${page} is missing or is used twice`);
      seen[page] = 1;
      return (page - 1) * this.pageSize;
    };
    for (const stack = [root]; stack.length > 0; ) {
      const start = claim(stack.pop() as number);
      const header = start || fileHeaderLength;
      const cellCount = view.getUint16(header + 3);
      if (bytes[header] === interiorPage) {
        stack.push(view.getUint32(header + 8));
        for (let cell = cellCount - 1; cell >= 0; cell--)
          stack.push(view.getUint32(start + view.getUint16(header + 12 + 2 * cell)));
      } else if (bytes[header] === leafPage) {
        let end = 0;
        for (let cell = 0; cell < cellCount; cell++) {
          const cursor = new Varints(bytes, start + view.getUint16(header + 8 + 2 * cell));
          const length = cursor.next();
          const id = cursor.nextSigned();
          const local = this.localLength(length);
          end += local;
          if (end > this.usable || cursor.at + local > start + this.usable)
            throw new Error('a row runs past its page');
          yield [id, this.values(this.payload(cursor.at, local, length, claim))];
        }
      } else {
        throw new Error('a page of a table is of another kind');
      }
    }
  }

  /** How much of a record lies in its own page. The rest is in a chain of others. */
  private localLength(length: number): number {
    const most = this.usable - 35;
    if (length <= most) return length;
    const least = Math.floor(((this.usable - 12) * 32) / 255) - 23;
    const filling = least + ((length - least) % (this.usable - 4));
    return filling <= most ? filling : least;
  }

  private payload(at: number, local: number, length: number, claim: (page: number) => number): Uint8Array {
    const first = this.bytes.subarray(at, at + local);
    if (local === length) return first;
    if (length > this.bytes.length) throw new Error('a row is longer than the file');
    const whole = new Uint8Array(length);
    whole.set(first);
    for (let done = local, link = at + local; done < length; done += this.usable - 4) {
      link = claim(this.view.getUint32(link));
      whole.set(this.bytes.subarray(link + 4, link + Math.min(this.usable, 4 + length - done)), done);
    }
    return whole;
  }

  private values(record: Uint8Array): SqlValue[] {
    const view = viewOf(record);
    const types = new Varints(record, 0);
    const headerLength = types.next();
    const values: SqlValue[] = [];
    for (let at = headerLength; types.at < headerLength; ) {
      const type = types.next();
      const end = at + (type < 12 ? valueLengths[type] : Math.floor((type - 12) / 2));
      if (!(end <= record.length)) throw new Error('a value runs past its row');
      if (type >= 12)
        values.push(type % 2 ? this.decoder.decode(record.subarray(at, end)) : record.subarray(at, end));
      else if (type >= 8) values.push(type - 8);
      else if (type === 7) values.push(view.getFloat64(at));
      else if (type === 6) values.push(view.getBigInt64(at));
      else if (type === 0) values.push(null);
      else
        values.push(record.subarray(at + 1, end).reduce((sum, byte) => sum * 256 + byte, view.getInt8(at)));
      at = end;
    }
    return values;
  }
}

/** Whole numbers in up to nine bytes, the highest bits first. */
class Varints {
  constructor(
    private readonly bytes: Uint8Array,
    public at: number,
  ) {}

  /** Exact up to 2^53. */
  next(): number {
    let value = 0;
    for (let i = 0; i < 8; i++) {
      const byte = this.bytes[this.at++];
      value = value * 128 + (byte & 127);
      if (byte < 128) return value;
    }
    return value * 256 + this.bytes[this.at++];
  }

  nextSigned(): number | bigint {
    const start = this.at;
    const value = this.next();
    if (Number.isSafeInteger(value)) return value;
    const exact = this.bytes
      .subarray(start, this.at)
      .reduce((sum, byte, i) => (i < 8 ? sum * 128n + BigInt(byte & 127) : sum * 256n + BigInt(byte)), 0n);
    return BigInt.asIntN(64, exact);
  }
}
