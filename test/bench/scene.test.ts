import { describe, expect, it } from 'vitest';
import { MIXED, SEA } from '../../bench/core/coverage.js';
import { LandShare } from '../../bench/core/land-share.js';
import { CLAIMS, faultsOf, judgeBorders, judgeView } from '../../bench/core/picture.js';
import { surveyScene } from '../../bench/core/scene.js';
import { box, hole, mapOf, pondOnIsland, ring, ringRoundLake } from '../support/maps.js';
import { box as shell, writeZippedShapefile } from '../support/shapefile.js';

const survey = (map, field = 'POP', focus = undefined) =>
  surveyScene(new TextEncoder().encode(JSON.stringify(map)), field, focus);
const wholeMapProbes = (scene) => scene.checks.find(({ step }) => step === 0).probes;

describe('the survey', () => {
  it('knows what lies under each probe, through holes and islands', async () => {
    const probes = wholeMapProbes(await survey(pondOnIsland())).filter(({ feature }) => feature !== MIXED);
    const featureAt = ([x, y]) => {
      const fromCentre = Math.max(Math.abs(x - 3.5), Math.abs(y - 3.5));
      return fromCentre < 0.5 ? 1 : fromCentre > 1.5 && fromCentre < 2.5 ? SEA : 0;
    };
    expect(new Set(probes.map(({ feature }) => feature))).toEqual(new Set([SEA, 0, 1]));
    expect(probes.map(({ feature }) => feature)).toEqual(probes.map(({ point }) => featureAt(point)));
  });

  it('keeps its probes clear of creeks far thinner than a pixel', async () => {
    const pixel = 10 / (0.96 * 720);
    const fields = Array.from({ length: 100 }, (_, i) => [box(0, i / 10, 5, (i + 1) / 10 - pixel / 20)]);
    const probes = wholeMapProbes(await survey(mapOf([...fields, [box(9, 0, 10, 10)]])));
    const onFields = probes.filter(({ point }) => point[0] < 5);
    expect(probes.length).toBeGreaterThan(100);
    expect(onFields).toEqual([]);
  });

  it('flies towards the densest spot', async () => {
    const town = [0, 1, 2, 3].map((i) => [box(8 + i / 100, 2, 8.01 + i / 100, 2.01)]);
    const { views } = await survey(mapOf([[box(0, 0, 5, 10)], ...town, [box(9, 0, 10, 10)]]));
    expect(views[60].center).toEqual([expect.closeTo(8, 0), expect.closeTo(2, 0)]);
    expect(views[60].level - views[0].level).toBeCloseTo(6, 9);
  });

  it('frames a map that crosses 180° as one piece', async () => {
    const { views } = await survey(mapOf([[box(170, 0, 180, 1)], [box(-180, 0, -174, 1)]]));
    expect(views[0].center[0]).toBeCloseTo(178, 6);
    expect(512 * 2 ** views[0].level * (16 / 360)).toBeCloseTo(0.96 * 1280, 3);
  });

  it('gives the peers longitude and latitude for a projected file', async () => {
    const prj =
      'PROJCS["WGS_1984_UTM_Zone_31N",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",SPHEROID["WGS_1984",6378137,298.257223563]],PRIMEM["Greenwich",0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],PARAMETER["False_Easting",500000],PARAMETER["False_Northing",0],PARAMETER["Central_Meridian",3],PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0],UNIT["Meter",1]]';
    const zip = writeZippedShapefile([[shell(499_000, -1000, 2000)]], { prj, fields: { POP: [5] } });
    const [whole] = (await surveyScene(zip, 'POP')).views;
    expect(whole.lonLat).toEqual([expect.closeTo(3, 6), expect.closeTo(0, 6)]);
    expect(whole.center).toEqual([expect.closeTo(500_000, 1), expect.closeTo(0, 1)]);
  });

  it('names the numeric fields when the one asked for is missing', async () => {
    await expect(survey(ringRoundLake(), 'PEOPLE')).rejects.toThrow('"PEOPLE". Its numeric fields: POP.');
  });
});

describe('the share of land', () => {
  it('adds up to the area on the canvas, whichever way rings are wound', () => {
    const land = new LandShare();
    land.add(ring(-100, 10.5, 100, 10.5, -100, 110.5), false);
    land.add(box(10.2, 20.3, 12.2, 23.3), true);
    land.add(hole(box(500.1, 500.1, 500.2, 500.2)), false);
    const shares = land.shares();
    expect(shares.reduce((sum, share) => sum + share)).toBeCloseTo(2500 - 6 + 0.01, 6);
    expect(shares[10 * 1280 + 5]).toBeCloseTo(0.5, 9);
    expect(shares[500 * 1280 + 500]).toBeCloseTo(0.01, 9);
  });
});

describe('the check of the picture', async () => {
  // Eight squares of 200 px round a lake, in which each square has its own red.
  const probes = wholeMapProbes(await survey(ringRoundLake()));
  const squareAt = (x, y) => {
    const [column, row] = [Math.floor((x - 50) / 200), Math.floor((650 - y) / 200)];
    if (Math.min(column, row) < 0 || Math.max(column, row) > 2) return -1;
    return [0, 1, 2, 3, 5, 6, 7, 8].indexOf(3 * row + column);
  };
  const mapPicking = (idAt) => ({
    project: ([x, y]) => [50 + 200 * x, 650 - 200 * y],
    outline({ id }) {
      const cell = id < 4 ? id : id + 1;
      const [left, bottom] = [50 + 200 * (cell % 3), 650 - 200 * Math.floor(cell / 3)];
      return [box(left, bottom - 200, left + 200, bottom)];
    },
    pick(x, y) {
      const id = idAt(x, y);
      return id < 0 ? null : { id, features: [id], color: `#${id}00000` };
    },
  });
  function paint(idAt) {
    const data = new Uint8Array(4 * 1280 * 720);
    for (let pixel = 0; pixel < 1280 * 720; pixel++) {
      const id = idAt((pixel % 1280) + 0.5, 719.5 - Math.floor(pixel / 1280));
      if (id >= 0) data.set([16 * id, 0, 0, 255], 4 * pixel);
    }
    return { width: 1280, height: 720, data };
  }
  const right = paint(squareAt);
  const blank = paint(() => -1);
  const faults = async ({
    resting = right,
    moving = resting,
    idAt = squareAt,
    bare = blank,
    standIn,
    isStreamed,
  }) =>
    faultsOf(
      [
        ...(await judgeView(mapPicking(idAt), { moving, resting, standIn }, probes, 1)),
        judgeBorders(resting, bare, 1),
      ],
      isStreamed,
    ).join('\n');

  it('passes a right picture', async () => {
    expect(await faults({})).toBe('');
  });

  it('fails a missing area, even if `pick` misses it too', async () => {
    const idAt = (x, y) => (squareAt(x, y) === 3 ? -1 : squareAt(x, y));
    expect(await faults({ resting: paint(idAt), idAt })).toContain(`"${CLAIMS.land}" fails`);
  });

  it('fails a lake that is painted over', async () => {
    expect(await faults({ resting: paint((x, y) => Math.max(0, squareAt(x, y))) })).toContain(CLAIMS.sea);
  });

  it('fails a wrong colour', async () => {
    const resting = paint((x, y) => (squareAt(x, y) === 3 ? 4 : squareAt(x, y)));
    expect(await faults({ resting })).toContain(`"${CLAIMS.color}" fails`);
  });

  it('fails areas in the wrong place, even if `pick` agrees with them', async () => {
    const idAt = (x, y) => squareAt(700 - x, y);
    expect(await faults({ resting: paint(idAt), idAt })).toContain(`"${CLAIMS.feature}" fails`);
  });

  it('fails a map that draws nothing while it moves', async () => {
    expect(await faults({ moving: blank })).toContain(CLAIMS.movingLand);
  });

  it('allows a stand-in 3 px, and no more', async () => {
    const shifted = (pixels) => paint((x, y) => squareAt(x + pixels, y + pixels));
    expect(await faults({ moving: shifted(3), standIn: true })).toBe('');
    expect(await faults({ moving: shifted(20), standIn: true })).toContain(CLAIMS.movingLand);
    expect(await faults({ moving: paint(() => 0), standIn: true })).toContain(CLAIMS.movingSea);
  });

  it('tests nearer the shore when a frame is no stand-in', async () => {
    const shore = {
      point: [0.5, 0.02],
      margin: [
        [0.515, 0.02],
        [0.5, 0.005],
      ],
      feature: 0,
      isFarFromShore: false,
    };
    const claimsOf = async (standIn) =>
      (await judgeView(mapPicking(squareAt), { moving: right, resting: right, standIn }, [shore], 1)).map(
        ({ claim }) => claim,
      );
    expect(await claimsOf(false)).toContain(CLAIMS.movingLand);
    expect(await claimsOf(true)).not.toContain(CLAIMS.movingLand);
  });

  it('judges a streamed map at rest alone', async () => {
    expect(await faults({ moving: blank, isStreamed: true })).toBe('');
    expect(await faults({ resting: blank, isStreamed: true })).toContain(CLAIMS.land);
  });

  it('fails a map with no borders', async () => {
    expect(await faults({ bare: right })).toContain(CLAIMS.borders);
  });

  it('fails a view that shows another place', async () => {
    const elsewhere = { ...mapPicking(squareAt), project: () => [-100, -100] };
    const tallies = await judgeView(elsewhere, { moving: right, resting: right }, probes, 1);
    expect(faultsOf(tallies).join()).toContain(CLAIMS.framing);
  });

  it('fails when nothing could be tested', () => {
    expect(faultsOf([])).toContain(`no pixel could show that ${CLAIMS.land}`);
  });
});
