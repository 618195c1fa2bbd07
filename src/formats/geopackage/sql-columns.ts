/** SQLite keeps a table's columns only as the text of its CREATE TABLE statement. */

export type SqlValue = number | bigint | string | Uint8Array | null;

export interface SqlColumn {
  name: string;
  /** The first word of its declared type, in upper case. */
  type: string;
  /** Whether it stands for the row's own number, which is stored apart from the values. */
  isRowId: boolean;
  /** Its value in rows that were written before it was added. */
  initial: SqlValue;
}

const token =
  /--.*|\/\*[\s\S]*?\*\/|"(?:[^"]|"")*"|'(?:[^']|'')*'|`(?:[^`]|``)*`|\[[^\]]*\]|[(),]|(?:(?!--|\/\*)[^\s(),"'`[])+/g;

/** The columns that are stored, in order. */
export function columnsOfTable(sql: string): SqlColumn[] {
  const definitions = definitionsIn(sql);
  const isConstraint = ({ outline }: SqlDefinition): boolean =>
    /^(CONSTRAINT|PRIMARY|UNIQUE|CHECK|FOREIGN)( |$)/.test(outline);
  const tableKey = definitions.find((each) => isConstraint(each) && /PRIMARY KEY/.test(each.outline))?.inner;
  const keyName = tableKey && !tableKey.includes(',') ? unquoted(tableKey[0]).toLowerCase() : undefined;
  const isComputed = ({ outline }: SqlDefinition): boolean =>
    / AS( |$)/.test(outline) && !/ STORED\b/.test(outline);
  return definitions
    .filter((each) => !isConstraint(each) && !isComputed(each))
    .map(({ words, outline }) => {
      const name = unquoted(words[0]);
      const type = unquoted(words[1] ?? '').toUpperCase();
      const isKey = / PRIMARY KEY(?! DESC)/.test(outline) || name.toLowerCase() === keyName;
      const at = words.findIndex((word) => word.toUpperCase() === 'DEFAULT');
      return {
        name,
        type,
        isRowId: isKey && type === 'INTEGER',
        initial: at > 0 ? literal(words[at + 1] ?? '') : null,
      };
    });
}

interface SqlDefinition {
  /** Those outside its brackets. */
  words: string[];
  /** The same in upper case, with a ? for each that is quoted, so that only keywords show. */
  outline: string;
  /** Those inside its brackets. */
  inner: string[];
}

function definitionsIn(sql: string): SqlDefinition[] {
  const definitions: SqlDefinition[] = [];
  let depth = 0;
  for (const word of sql.match(token) ?? []) {
    const last = definitions[definitions.length - 1];
    if (/^(--|\/\*)/.test(word)) continue;
    if (word === ')') {
      if (--depth === 0) break;
    } else if (word === '(' ? ++depth === 1 : word === ',' && depth === 1) {
      definitions.push({ words: [], outline: '', inner: [] });
    } else if (depth === 1) {
      last.words.push(word);
      last.outline = `${last.outline} ${unquoted(word) === word ? word.toUpperCase() : '?'}`.trim();
    } else if (depth > 1 && word !== '(') {
      last.inner.push(word);
    }
  }
  return definitions;
}

function unquoted(word: string): string {
  const [quote] = word;
  return /^["'`[]/.test(word) ? word.slice(1, -1).replaceAll(quote + quote, quote) : word;
}

function literal(word: string): SqlValue {
  if (/^["']/.test(word)) return unquoted(word);
  if (/^(true|false)$/i.test(word)) return Number(word.length === 4);
  return /^[-+.\d]/.test(word) ? Number(word) : null;
}
