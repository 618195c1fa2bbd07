/**
 * Writes a generated map for trying `amalgamap build --stream` at scale: irregular cells of 12 vertices, with the
 * fields NAME and POP. Usage: tsx bench/generate/large-map.ts FOLDER [AREAS]
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeShapefile } from '../../test/support/shapefile.js';
import { clusters } from './shapes.js';

const SEGMENTS_A_SIDE = 3;
const VERTICES = 4 * SEGMENTS_A_SIDE + 1;

const [folder, asked = '5000000'] = process.argv.slice(2);
const side = Math.floor(Math.sqrt(Number(asked)));
const count = side * side;
const coords = new Float64Array(2 * VERTICES * count);
const POP: (number | null)[] = [];
for (const { rings, population } of clusters(side, side, 1, SEGMENTS_A_SIDE))
  coords.set(rings[0], 2 * VERTICES * (POP.push(population) - 1));

const shapeStart = Array.from({ length: count + 1 }, (_, area) => area);
const shapes = { coords, shapeStart, ringStart: shapeStart.map((area) => VERTICES * area), close: false };
const fields = { NAME: POP.map((_, area) => `Generated ${area + 1}`), POP };
mkdirSync(folder, { recursive: true });
for (const { name, data } of writeShapefile(shapes, { name: 'generated', fields }))
  writeFileSync(join(folder, name), data);
