import { gunzipSync } from 'node:zlib';
import { amalgamate, load } from '../../src/core.js';
import { publish } from '../../src/publish/publish.js';
import { jitteredGrid } from '../support/maps.js';

export const NASTY = `</script><!--<script>"it's" &amp; \u2028<img src=x onerror=alert(1)> $& {count}`;

/** Generated areas with a name, a code, a population and a field that no page shows. */
export function areas(columns = 12, more = (_index) => ({})) {
  const map = jitteredGrid({ columns });
  for (const [index, feature] of map.features.entries()) {
    const { POP, REGION } = feature.properties;
    const own = { GEOID: `G${index}`, NAME: `Place ${index}`, SECRET: `hush ${index % 7}`, CASES: index };
    feature.properties = { ...own, POP, REGION, ...more(index) };
  }
  return map;
}

/** The files' bytes by name, with a stand-in for the script. */
export async function published(map, options, publication = {}) {
  const hierarchy = amalgamate(await load(map), options);
  const given = { form: 'page', name: 'areas', title: '', credit: '', key: 'GEOID', ...publication };
  const { files, code } = await publish(
    hierarchy,
    { ...given, options: { label: 'NAME', ...options } },
    async (kind) => ({ script: `/* ${kind} */`, notices: 'A <licence>' }),
  );
  const bytes = Object.fromEntries([...files].map(([name, pieces]) => [name, Buffer.concat(pieces)]));
  return { hierarchy, code, bytes, page: String(bytes['areas.html'] ?? bytes['index.html']) };
}

export const textOf = (page, id) => new RegExp(`id="${id}">([^<]*)</script>`).exec(page)[1];
export const recordIn = (page) => JSON.parse(textOf(page, 'amalgamap-page'));
export const unpacked = (page, id) => gunzipSync(Buffer.from(textOf(page, id), 'base64'));
