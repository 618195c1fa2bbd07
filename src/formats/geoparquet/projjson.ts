/** PROJJSON is WKT 2 in the form of JSON. A system with no code is turned back into the text that a .prj may hold. */

interface ProjNode {
  type?: string;
  name?: string;
  id?: { authority: string; code: string | number };
  source_crs?: ProjNode;
  components?: ProjNode[];
  base_crs?: ProjNode;
  datum?: ProjNode;
  datum_ensemble?: ProjNode;
  ellipsoid?: ProjNode;
  prime_meridian?: ProjNode;
  longitude?: ProjMeasure;
  radius?: ProjMeasure;
  semi_major_axis?: ProjMeasure;
  semi_minor_axis?: ProjMeasure;
  inverse_flattening?: number;
  conversion?: { name: string; method: ProjNode; parameters?: ProjNode[] };
  coordinate_system?: { subtype: string; axis: ProjNode[] };
  direction?: string;
  value?: number;
  unit?: ProjUnit;
}
type ProjUnit = string | { type: string; name: string; conversion_factor: number };
type ProjMeasure = number | { value: number; unit: ProjUnit };

const degree = Math.PI / 180;
const namedUnits: Record<string, ProjUnit> = {
  metre: { type: 'LinearUnit', name: 'metre', conversion_factor: 1 },
  degree: { type: 'AngularUnit', name: 'degree', conversion_factor: degree },
  unity: { type: 'ScaleUnit', name: 'unity', conversion_factor: 1 },
};
const unitKeywords: Record<string, string> = { LinearUnit: 'LENGTHUNIT', AngularUnit: 'ANGLEUNIT' };

/** A code, WKT, or else the system's bare name, which is then reported as not recognised. */
export function crsOfProjJson(given: object): string {
  const crs: ProjNode = given;
  const inner = crs.source_crs ?? crs.components?.[0];
  if (inner) return crsOfProjJson(inner);
  if (crs.id && /^(EPSG|OGC)$/.test(crs.id.authority)) return `${crs.id.authority}:${crs.id.code}`;
  const { base_crs: base, conversion, coordinate_system: system } = crs;
  const axes = system
    ? [
        `CS[${system.subtype},${system.axis.length}]`,
        ...system.axis.map((axis) => element('AXIS', axis, axis.direction, unitText(axis.unit))),
      ]
    : [];
  if (crs.type === 'GeographicCRS') return element('GEOGCRS', crs, ...datumOf(crs), ...axes);
  if (crs.type !== 'ProjectedCRS' || !base || !conversion) return String(crs.name ?? crs.type);
  const parameters = (conversion.parameters ?? []).map((each) =>
    element('PARAMETER', each, each.value, unitText(each.unit)),
  );
  const method = element('CONVERSION', conversion, element('METHOD', conversion.method), ...parameters);
  return element('PROJCRS', crs, element('BASEGEOGCRS', base, ...datumOf(base)), method, ...axes);
}

function element(keyword: string, { name = '', id }: ProjNode, ...members: unknown[]): string {
  const code = id && `ID["${id.authority}",${JSON.stringify(id.code)}]`;
  const all = [`"${name.replaceAll('"', '""')}"`, ...members, code];
  return `${keyword}[${all.filter((member) => member !== undefined).join()}]`;
}

function datumOf(crs: ProjNode): string[] {
  const datum = crs.datum ?? crs.datum_ensemble ?? {};
  const { ellipsoid = {}, prime_meridian: meridian = { name: 'Greenwich' } } = datum;
  const major = inBaseUnits(ellipsoid.semi_major_axis ?? ellipsoid.radius, 1);
  const minor = inBaseUnits(ellipsoid.semi_minor_axis ?? major, 1);
  const inverseFlattening = ellipsoid.inverse_flattening ?? (major === minor ? 0 : major / (major - minor));
  return [
    element('DATUM', datum, element('ELLIPSOID', ellipsoid, major, inverseFlattening, unitText('metre'))),
    element('PRIMEM', meridian, inBaseUnits(meridian.longitude, degree) / degree, unitText('degree')),
  ];
}

function unitOf(unit: ProjUnit | undefined): Exclude<ProjUnit, string> | undefined {
  return (typeof unit === 'string' ? namedUnits[unit] : unit) as Exclude<ProjUnit, string> | undefined;
}

function unitText(given: ProjUnit | undefined): string | undefined {
  const unit = unitOf(given);
  return unit && element(unitKeywords[unit.type] ?? 'SCALEUNIT', unit, unit.conversion_factor);
}

/** In metres or radians. A bare number is in `usual` of those. */
function inBaseUnits(measure: ProjMeasure = 0, usual = 1): number {
  return typeof measure === 'number'
    ? measure * usual
    : measure.value * (unitOf(measure.unit)?.conversion_factor ?? usual);
}
