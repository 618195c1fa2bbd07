import { expect, it } from 'vitest';
import { amalgamate, load } from '../../src/core.js';
import { pickerOf } from '../../src/layer/queries.js';
import { jitteredGrid } from '../support/maps.js';
import { sumOf } from '../support/planar.js';
import { openLayer, SIZE } from './support.js';

it.each([1, -1])(
  'the areas on a screen that is all land add up to it, with x projected times %d',
  async (sign) => {
    const dataset = await load(jitteredGrid({ columns: 12, rows: 9 }), {
      projection: ([x, y]) => [sign * x, y],
    });
    const stage = await openLayer({ source: amalgamate(dataset) });
    stage.moveTo({ zoom: 3 });
    const { areas } = pickerOf(stage.layer.state, stage.transform).onScreen();
    expect((sumOf(areas) * stage.transform.scale ** 2) / (SIZE.width * SIZE.height)).toBeCloseTo(1, 2);
  },
);
