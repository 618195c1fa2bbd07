/** HTML in which users' text stays text: whatever is put into a template is escaped, unless a template made it. */

export class Markup {
  constructor(readonly text: string) {}
}

type Insert = Markup | string | number | false | null | undefined | Insert[];

export function html(parts: TemplateStringsArray, ...inserts: Insert[]): Markup {
  return new Markup(parts.map((part, at) => part + textOf(inserts[at])).join(''));
}

function textOf(insert: Insert): string {
  if (insert instanceof Markup) return insert.text;
  if (Array.isArray(insert)) return insert.map(textOf).join('');
  if (insert === false || insert === null || insert === undefined) return '';
  return String(insert).replace(/[&<>"'\u2028\u2029]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** JSON that can stand in a script element, as data or as code. */
export function scriptJson(value: unknown, indent?: number): Markup {
  const escaped = (sign: string): string => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return new Markup(JSON.stringify(value, null, indent).replace(/[<\u2028\u2029]/g, escaped));
}
