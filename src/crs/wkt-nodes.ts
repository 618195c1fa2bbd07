/** The syntax of well-known text, which all its dialects share. */

export interface WktNode {
  keyword: string;
  values: string[];
  children: WktNode[];
  text: string;
}

const MAX_DEPTH = 20;

export function isWkt(text: string): boolean {
  return /[[(]/.test(text) && !/^\+?(proj|init)=|^\+/i.test(text);
}

/** A node joins its parent when it closes, so a system that is cut short is left out whole. */
export function parseWkt(text: string): WktNode {
  const root: WktNode = { keyword: '', values: [], children: [], text };
  const open = [{ node: root, start: 0 }];
  for (const token of text.matchAll(/"([^"]*)"|([\w.+-]+)(\s*[[(])?|[\])]/g)) {
    const [, quoted, word, bracket] = token;
    const { node, start } = open[open.length - 1];
    if (bracket) {
      if (open.length > MAX_DEPTH) break;
      const child = { keyword: word.toUpperCase(), values: [], children: [], text: '' };
      open.push({ node: child, start: token.index });
    } else if (quoted !== undefined || word) {
      node.values.push(quoted ?? word);
    } else if (node !== root) {
      node.text = text.slice(start, token.index + 1);
      open.pop();
      open[open.length - 1].node.children.push(node);
    }
  }
  return root;
}

export function all(node: WktNode, keyword: RegExp): WktNode[] {
  return node.children.flatMap((child) => (keyword.test(child.keyword) ? [child] : all(child, keyword)));
}

export function find(node: WktNode, keyword: RegExp): WktNode | undefined {
  return all(node, keyword)[0];
}

/** In metres or radians. Version 2 may give the unit on each axis instead. */
export function unitOf(node: WktNode, fallback: number): number {
  const axes = node.children.filter((child) => child.keyword === 'AXIS');
  const unit = [node, ...axes]
    .flatMap((owner) => owner.children)
    .find((child) => /UNIT$/.test(child.keyword));
  const size = Number(unit?.values[1]);
  return size > 0 && Number.isFinite(size) ? size : fallback;
}
