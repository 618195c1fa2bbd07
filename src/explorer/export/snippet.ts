import type { MapOptions } from 'amalgamap';

/** Code that can stand in a script element, whatever the names of fields and files. */
function literal(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(literal).join(', ')}]`;
  if (typeof value === 'object' && value !== null) return `{ ${members(value).join(', ')} }`;
  if (typeof value !== 'string') return String(value);
  const escaped = JSON.stringify(value).slice(1, -1).replaceAll("'", "\\'").replaceAll('<', '\\u003c');
  return `'${escaped}'`;
}

function members(options: object): string[] {
  return Object.entries(options)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => `${name}: ${literal(value)}`);
}

export function embedSnippet(options: MapOptions): string {
  const lines = members(options).map((member) => `    ${member},`);
  return [
    '<div id="map" style="height: 520px"></div>',
    '<script type="module">',
    "  import { createMap } from 'amalgamap';",
    '',
    "  await createMap(document.getElementById('map'), {",
    ...lines,
    '  });',
    '</script>',
    '',
  ].join('\n');
}
