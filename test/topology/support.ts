import assert from 'node:assert/strict';
import { buildTopology } from '../../src/topology/build.js';

const range = (start, end) => Array.from({ length: end - start }, (_, i) => start + i);

function shoelace(points) {
  const [x0, y0] = points[0];
  let sum = 0;
  for (let i = 1; i + 1 < points.length; i++) {
    sum += (points[i][0] - x0) * (points[i + 1][1] - y0) - (points[i + 1][0] - x0) * (points[i][1] - y0);
  }
  return sum / 2;
}

/** Takes the rings as they are, with none of the readers' cleaning, so that faults reach the topology. */
export function polygonsOf(map) {
  const [coords, ringStart, partStart, partFeature] = [[], [0], [0], []];
  map.features.forEach(({ geometry: { type, coordinates } }, feature) => {
    for (const rings of type === 'Polygon' ? [coordinates] : coordinates) {
      for (const ring of rings) {
        for (const [x, y] of ring.slice(0, -1)) coords.push(x, y);
        ringStart.push(coords.length / 2);
      }
      partStart.push(ringStart.length - 1);
      partFeature.push(feature);
    }
  });
  return {
    coords: Float64Array.from(coords),
    ringStart: Uint32Array.from(ringStart),
    partStart: Uint32Array.from(partStart),
    partFeature: Uint32Array.from(partFeature),
  };
}

const pointsOf = (coords, start, end) => range(start, end).map((i) => [coords[2 * i], coords[2 * i + 1]]);

/** The open rings of each part of the source. */
export function sourceParts({ coords, ringStart, partStart }) {
  return range(0, partStart.length - 1).map((part) =>
    range(partStart[part], partStart[part + 1]).map((ring) =>
      pointsOf(coords, ringStart[ring], ringStart[ring + 1]),
    ),
  );
}

export function edgePoints({ coords, arcStart }, edge) {
  const points = pointsOf(coords, arcStart[edge >> 1], arcStart[(edge >> 1) + 1]);
  return edge & 1 ? points.reverse() : points;
}

const edgesOf = ({ ringEdges, ringStart }, ring) => [
  ...ringEdges.subarray(ringStart[ring], ringStart[ring + 1]),
];

/** The open rings of each part, put together again from the arcs. */
export function builtParts(topology) {
  const { partStart } = topology;
  return range(0, partStart.length - 1).map((part) =>
    range(partStart[part], partStart[part + 1]).map((ring) =>
      edgesOf(topology, ring).flatMap((edge) => edgePoints(topology, edge).slice(0, -1)),
    ),
  );
}

export const areaOf = (rings) => rings.reduce((sum, ring) => sum + shoelace(ring), 0);

export function arcLength({ coords, arcStart }, arc) {
  let length = 0;
  for (let i = 2 * arcStart[arc] + 2; i < 2 * arcStart[arc + 1]; i += 2) {
    length += Math.hypot(coords[i] - coords[i - 2], coords[i + 1] - coords[i - 1]);
  }
  return length;
}

/** The length of the arcs with a part on one side only. A stray border inside the land adds to it. */
export function coastLength(topology) {
  const arcs = range(0, topology.arcStart.length - 1).filter((arc) => topology.edgePart[2 * arc + 1] < 0);
  return arcs.reduce((sum, arc) => sum + arcLength(topology, arc), 0);
}

/** Each pair of neighbours as "lower-higher", sorted. */
export function neighbourPairs({ edgePart }) {
  const pairs = new Set();
  for (let edge = 0; edge < edgePart.length; edge += 2) {
    const sides = [edgePart[edge], edgePart[edge + 1]].sort((a, b) => a - b);
    if (sides[0] >= 0) pairs.add(sides.join('-'));
  }
  return [...pairs].sort();
}

/** Checks everything that a topology promises, whatever it was made from. */
export function validate(topology, polygons) {
  const { coords, arcStart, edgePart, edgeJunction, ringStart, partStart } = topology;
  const partCount = polygons.partFeature.length;
  assert.deepEqual(topology.partFeature, polygons.partFeature);
  assert.equal(partStart.length, partCount + 1);
  assert.equal(partStart.at(-1), ringStart.length - 1);
  assert.equal(ringStart.at(-1), topology.ringEdges.length);
  assert.equal(2 * arcStart.at(-1), coords.length);
  assert.equal(edgePart.length, 2 * (arcStart.length - 1));

  const junctions = new Map();
  for (let edge = 0; edge < edgePart.length; edge++) {
    const arc = edge >> 1;
    assert(arcStart[arc + 1] - arcStart[arc] >= 2, 'an arc has both its ends');
    assert(edge & 1 || edgePart[edge] >= 0, 'a forward edge has a part');
    assert(edgePart[edge] !== edgePart[edge ^ 1], 'twins are in different parts');
    const vertex = edge & 1 ? arcStart[arc + 1] - 1 : arcStart[arc];
    const place = `${coords[2 * vertex]} ${coords[2 * vertex + 1]}`;
    if (!junctions.has(place)) junctions.set(place, edgeJunction[edge]);
    assert(junctions.get(place) === edgeJunction[edge], 'equal ends are one junction');
    assert(edgeJunction[edge] < topology.junctionCount);
  }
  assert.equal(new Set(junctions.values()).size, junctions.size, 'a junction has one place');
  assert.equal(junctions.size, topology.junctionCount);

  const owner = new Int32Array(edgePart.length).fill(-1);
  for (let part = 0; part < partCount; part++) {
    assert(partStart[part + 1] > partStart[part], 'a part has a shell');
    for (let ring = partStart[part]; ring < partStart[part + 1]; ring++) {
      const edges = edgesOf(topology, ring);
      assert(edges.length > 0, 'a ring has an edge');
      edges.forEach((edge, i) => {
        assert(owner[edge] < 0, 'no edge is walked twice');
        owner[edge] = part;
        assert(edgeJunction[edge ^ 1] === edgeJunction[edges[(i + 1) % edges.length]], 'a ring is closed');
      });
    }
  }
  assert.deepEqual(owner, edgePart);
  assert.equal(topology.landMassCount, floodLandMasses(topology));
}

function floodLandMasses(topology) {
  const { partStart, ringStart, ringEdges, edgePart } = topology;
  const seen = new Set([-1]);
  let count = 0;
  for (let first = 0; first + 1 < partStart.length; first++) {
    if (!seen.has(first)) count++;
    for (const pending = [first]; pending.length > 0; ) {
      const part = pending.pop();
      if (seen.has(part)) continue;
      seen.add(part);
      for (const edge of ringEdges.subarray(ringStart[partStart[part]], ringStart[partStart[part + 1]])) {
        pending.push(edgePart[edge ^ 1]);
      }
    }
  }
  return count;
}

/** Builds and validates the topology of a GeoJSON map, or of polygons. */
export function build(source, options = {}) {
  const polygons = source.features ? polygonsOf(source) : source;
  const warnings = [];
  const task = { warn: (code, message) => warnings.push({ code, message }), report() {} };
  const topology = buildTopology(polygons, { geographic: true, ...options }, task);
  validate(topology, polygons);
  return { polygons, topology, warnings, codes: warnings.map(({ code }) => code) };
}

/** For each part, its area in the topology over its area in the source. */
export function areaRatios({ polygons, topology }) {
  const before = sourceParts(polygons);
  return builtParts(topology).map((rings, part) => areaOf(rings) / areaOf(before[part]));
}
