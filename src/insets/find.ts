/** Tells the mainland from far-off land, and parts the latter as an atlas would. docs/insets.md gives the rules. */
import { clustersOf, distanceTo, groundOf, spanOf, type Territory, united } from './coast.js';

/** Land is far off if the sea before it is wider than both: in km, and over the side of a square of all the ground. */
const [LEAST_GAP, GAP_SHARE] = [350, 0.2];
/** Land with these shares of the mainland's ground and features is its peer, as Borneo is Malaya's. */
const [PEER_GROUND, PEER_FEATURES] = [0.35, 0.25];
/** With more, the land is scattered and has no mainland. */
const MOST_INSETS = 12;

export interface Division {
  mainland: Territory;
  /** The largest is first. */
  farOff: Territory[];
}

export function divideLand(masses: Territory[], partFeature: Uint32Array): Division {
  const gap = Math.max(LEAST_GAP, GAP_SHARE * Math.sqrt(groundOf(masses)));
  const clusters = clustersOf(masses, gap).map((members) => {
    const land = united(members);
    return { members, land, features: featuresIn(land, partFeature).size };
  });
  // Denmark is the mainland, although Greenland is larger.
  const main = clusters.reduce((best, one) => (one.features > 2 * best.features ? one : best));
  const isKept = ({ land, features }: typeof main): boolean =>
    land.coast.length === 0 ||
    (land.ground >= PEER_GROUND * main.land.ground && features >= PEER_FEATURES * main.features);
  const far = clusters.filter((cluster) => !isKept(cluster));
  if (far.length > MOST_INSETS) return { mainland: united(masses), farOff: [] };
  const mainland = united(clusters.filter(isKept).map(({ land }) => land));
  const span = spanOf(mainland);
  const farOff = far.flatMap(({ members }) => partsOfCluster(members, span));
  return { mainland, farOff: farOff.sort((a, b) => b.ground - a.ground) };
}

export function featuresIn({ parts }: Territory, partFeature: Uint32Array): Set<number> {
  return new Set(parts.map((part) => partFeature[part]));
}

/** An archipelago is one inset, unless one frame would hold little but sea. */
function partsOfCluster(members: Territory[], mainlandSpan: number): Territory[] {
  const whole = united(members);
  const groups = clustersOf(members, Math.max(1, 1.5 * Math.sqrt(whole.ground))).map(united);
  const [first, ...rest] = groups;
  const span = spanOf(whole);
  if (rest.length === 0 || span < 0.1 * mainlandSpan) return [whole];

  // Large islands that are further apart than they are wide: Guadeloupe and Martinique.
  const large = groups.filter(({ ground }) => ground >= 0.2 * whole.ground);
  if (large.length > 1 && groundOf(large) >= 0.95 * whole.ground) {
    const sets = large.map((land) => [land]);
    for (const small of groups.slice(large.length)) {
      const gaps = large.map((land) => distanceTo(land, [small.coast[0], small.coast[1]]));
      sets[gaps.indexOf(Math.min(...gaps))].push(small);
    }
    return sets.map(united);
  }
  // A long tail of specks would shrink the islands that people live on: Hawaii's runs for 2,000 km.
  const hasTail =
    first.ground >= 0.99 * whole.ground && span > 2 * spanOf(first) && span > 0.3 * mainlandSpan;
  return hasTail ? [first, united(rest)] : [whole];
}
