/** Writes SVG as text. */

export const INK = '#1b1f27';
export const QUIET = '#5a6270';

export type Attributes = Record<string, string | number>;

/** XML has no way to write most control characters, or half of a surrogate pair. */
export function escaped(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')
    .replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function tag(name: string, attributes: Attributes, ...children: string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(String(value))}"`);
  return `<${name}${pairs.join('')}>${children.join('')}</${name}>\n`;
}
