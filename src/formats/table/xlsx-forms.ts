/** Rewrites the valid forms of a workbook's XML that the reader does not know into those that it does. */

/** Leaves out the sheets that have no cells, such as charts, and writes the switch for dates from 1904 as a digit. */
export function plainWorkbook(workbook: string, relationships: string): string {
  const worksheets = (relationships.match(/<(?:\w+:)?Relationship\s[^>]*>/g) ?? [])
    .filter((tag) => attribute(tag, 'Type')?.endsWith('/worksheet'))
    .map((tag) => attribute(tag, 'Id'));
  return workbook
    .replace(/(\sdate1904\s*=\s*)(["'])\s*(?:true|1)\s*\2/, '$1"1"')
    .replace(/<(?:\w+:)?sheet\s(?:"[^"]*"|'[^']*'|[^"'>])*>(?:\s*<\/(?:\w+:)?sheet>)?/g, (tag) =>
      worksheets.includes(attribute(tag, String.raw`\w+:id`)) ? tag : '',
    );
}

const UNPLACED = /<(?:\w+:)?(?:row|c)(?=[\s/>])(?![^<>]*\sr\s*=)/;

/** A row or a cell may leave out its reference, and then follows the one before. Null if none does. */
export function withReferences(sheet: string): string | null {
  if (!UNPLACED.test(sheet)) return null;
  let [row, column] = [0, 0];
  return sheet.replace(/(<(?:\w+:)?(row|c))(?=[\s/>])([^<>]*)/g, (tag, opening, kind, rest) => {
    const given = attribute(rest, 'r');
    if (kind === 'row') [row, column] = [given ? Number(given) : row + 1, 0];
    else column = given ? columnNumber(given.replace(/\d+$/, '')) : column + 1;
    return given ? tag : `${opening} r="${kind === 'row' ? '' : columnLetters(column)}${row}"${rest}`;
  });
}

export function columnNumber(letters: string): number {
  let column = 0;
  for (let i = 0; i < letters.length; i++) column = 26 * column + letters.charCodeAt(i) - 64;
  return column;
}

function columnLetters(column: number): string {
  if (!(column > 0 && column < 2 ** 31)) return '';
  return columnLetters(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(String.raw`\s${name}\s*=\s*(["'])(.*?)\1`).exec(tag)?.[2];
}
