import { expect, it } from 'vitest';
import { amalgamate, load, save } from '../../src/core.js';
import { collection, feature, polygon } from '../formats/support.js';
import { box } from '../support/shapefile.js';

it("a unit stays with a map's own field and a joined one, also once saved", async () => {
  const own = (key, share, i) => feature(polygon(box(i, 0)), { key, share });
  const source = collection(own('a', '14.1%', 0), own('b', '7 %', 1));
  const table = 'key,rent,fee,mixed,n\na,"$1,200.50",12 €,$1,1\nb,$900,,€2,2\nTotal,100%,,,\n';
  const dataset = await load(source, { join: { source: table, on: 'key' } });
  for (const each of [dataset, await load(await save(amalgamate(dataset)))]) {
    expect(each.fields.slice(1)).toStrictEqual([
      { name: 'share', type: 'number', unit: '%' },
      { name: 'rent', type: 'number', unit: '$' },
      { name: 'fee', type: 'number', unit: '€' },
      { name: 'mixed', type: 'number' },
      { name: 'n', type: 'number' },
    ]);
    expect(each.column('share')).toEqual([14.1, 7]);
  }
});
