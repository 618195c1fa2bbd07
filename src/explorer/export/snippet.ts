import type { MapOptions } from 'amalgamap';

/** Code that can stand in a script element, whatever the names of fields and files. */
function literal(value: unknown): string {
  return JSON.stringify(value).replaceAll('<', '\\u003c');
}

export function embedSnippet(options: MapOptions): string {
  const lines = Object.entries(options)
    .filter(([, value]) => value !== null && value !== undefined)
    .map(([name, value]) => `    ${name}: ${literal(value)},`);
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
