import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { randomLcg } from 'd3-random';
import { afterAll, describe, expect, it } from 'vitest';
import { toMercator } from '../../bench/core/mercator.js';
import { surveyScene } from '../../bench/core/scene.js';
import { BENCH } from '../../bench/node/paths.js';
import { writePmtiles } from '../../bench/node/pmtiles.js';
import { box, mapOf } from '../support/maps.js';

// The readers that judge these files are among the packages that `npm run bench` installs.
describe.skipIf(!existsSync(join(BENCH, 'node_modules/pmtiles')))('tiles made beforehand', () => {
  const fromBench = createRequire(join(BENCH, 'package.json'));
  const folder = mkdtempSync(join(tmpdir(), 'bench-'));
  afterAll(() => rmSync(folder, { recursive: true }));
  function saved(name, content) {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  }
  function opened(bytes) {
    const getBytes = async (at, length) => ({ data: new Uint8Array(bytes.subarray(at, at + length)).buffer });
    return new (fromBench('pmtiles').PMTiles)({ getKey: () => 'tiles', getBytes });
  }
  const archiveOf = (tiles, rest = {}) =>
    writePmtiles({ tiles, zooms: [0, 14], bounds: [-180, -80, 180, 80], metadata: {}, ...rest });
  const map = new TextEncoder().encode(JSON.stringify(mapOf([[box(0, 0, 1, 1)], [box(9, 9, 10, 10)]])));

  it.each([50, 9000])('are read back by the pmtiles package: %i tiles', async (count) => {
    const random = randomLcg(1);
    const tiles = new Map();
    for (let id = 0; tiles.size < count; id += tiles.size % 5 < 2 ? 1 : Math.ceil(random() * 30_000)) {
      tiles.set(id, new TextEncoder().encode(tiles.size % 5 < 2 ? 'alike' : `tile ${id}`));
    }
    const archive = opened(archiveOf(tiles));
    expect((await archive.getHeader()).leafDirectoryLength > 0).toBe(count > 50);
    for (const [id, tile] of [...tiles].filter((_, index) => count === 50 || index % 199 === 0)) {
      const { data } = await archive.getZxy(...fromBench('pmtiles').tileIdToZxy(id));
      expect(new Uint8Array(data)).toEqual(tile);
    }
  });

  it("hold the map's areas at every level of the flight, and nothing at sea", async () => {
    const { layerOf, makeTiles } = await import('../../bench/node/tiles.js');
    const scene = await surveyScene(map, 'POP');
    const bytes = await makeTiles(saved('map.json', map), scene);
    const archive = opened(bytes);
    const tileAt = (lonLat, z) =>
      archive.getZxy(z, ...toMercator(lonLat).map((at) => Math.floor(at * 2 ** z)));
    for (const z of new Set(scene.views.map(({ level }) => Math.floor(level)))) {
      expect(new TextDecoder().decode((await tileAt([9.5, 9.5], z)).data)).toContain('density');
    }
    expect(await tileAt([5, 5], Math.floor(scene.views[60].level))).toBeUndefined();
    expect(await layerOf(saved('map.pmtiles', bytes), scene)).toBe('areas');
  });

  it.each([
    ['not a PMTiles file', () => 'text'],
    ['begin at zoom 12', () => archiveOf(new Map([[0, map]]), { zooms: [12, 14] })],
    ['another place', () => archiveOf(new Map([[0, map]]), { bounds: [50, 50, 60, 60] })],
    ['the property "density"', () => archiveOf(new Map([[0, map]]))],
  ])("are refused if they would draw nothing: '%s'", async (reason, content) => {
    const { layerOf } = await import('../../bench/node/tiles.js');
    const scene = { views: Array(61).fill({ level: 5, lonLat: [1, 1] }) };
    await expect(layerOf(saved('given.pmtiles', content()), scene)).rejects.toThrow(reason);
  });
});
