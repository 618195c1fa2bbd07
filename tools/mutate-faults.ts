/** The one-line faults that can be put into a source file. */
import { parseAst } from 'vite';

export interface Fault {
  file: string;
  line: number;
  /** Text of that line, and what takes its place. */
  before: string;
  after: string;
}

const OPERATORS: Record<string, string> = {
  '<': '<=',
  '<=': '<',
  '>': '>=',
  '>=': '>',
  '===': '!==',
  '!==': '===',
  '+': '-',
  '-': '+',
  '*': '/',
  '/': '*',
  '&&': '||',
  '||': '&&',
  '+=': '-=',
  '-=': '+=',
};
const MATH: Record<string, string> = { min: 'max', max: 'min', floor: 'ceil', ceil: 'floor', abs: 'fround' };

// biome-ignore lint/suspicious/noExplicitAny: the walk reads members of every kind of node.
type Syntax = Record<string, any>;
type Edit = [start: number, end: number, text: string];

function editsOf(node: Syntax, source: string): Edit[] {
  const replace = ({ start, end }: Syntax, text: string): Edit[] => [[start, end, text]];
  if (node.left && Object.hasOwn(OPERATORS, node.operator)) {
    const start = source.indexOf(node.operator, node.left.end);
    return [[start, start + node.operator.length, OPERATORS[node.operator]]];
  }
  if (node.type === 'IfStatement' || node.type === 'ConditionalExpression')
    return replace(node.test, 'false');
  if (node.type === 'UnaryExpression' && node.operator === '!') return [[node.start, node.start + 1, '!!']];
  if (node.type === 'Literal' && typeof node.value === 'boolean') return replace(node, String(!node.value));
  if (node.object?.name === 'Math' && Object.hasOwn(MATH, node.property.name)) {
    return replace(node.property, MATH[node.property.name]);
  }
  return node.type === 'ExpressionStatement' ? replace(node, ';') : [];
}

export function faultsIn(file: string, source: string): Fault[] {
  const edits: Edit[] = [];
  const visit = (node: Syntax): void => {
    if (node.type === 'TSLiteralType') return;
    edits.push(...editsOf(node, source));
    for (const child of Object.values(node)) if (child && typeof child === 'object') visit(child);
  };
  visit(parseAst(source, { lang: file.endsWith('x') ? 'tsx' : 'ts' }));

  return edits.flatMap(([start, end, text]) => {
    if (source.slice(start, end).includes('\n')) return [];
    const above = source.slice(0, start).split('\n');
    const [rest] = source.slice(end).split('\n', 1);
    const lineWith = (middle: string): string => (above.at(-1) + middle + rest).trim();
    const [before, after] = [lineWith(source.slice(start, end)), lineWith(text)];
    return before === after ? [] : [{ file, line: above.length, before, after }];
  });
}

/** Takes the nearest line that has the text, so that a saved fault outlives other edits. Null if none has. */
export function withFault(source: string, { line, before, after }: Fault): string | null {
  const lines = source.split('\n');
  const [nearest] = [...lines.keys()]
    .filter((index) => lines[index].includes(before))
    .sort((one, other) => Math.abs(one + 1 - line) - Math.abs(other + 1 - line));
  if (nearest === undefined) return null;
  lines[nearest] = lines[nearest].replace(before, () => after);
  return lines.join('\n');
}
