/** What we use of a package that has no types. */

declare module 'd3-geo-projection' {
  import type { GeoRawProjection } from 'd3-geo';

  export const geoAitoffRaw: GeoRawProjection;
  export const geoCrasterRaw: GeoRawProjection;
  export const geoEckert1Raw: GeoRawProjection;
  export const geoEckert2Raw: GeoRawProjection;
  export const geoEckert3Raw: GeoRawProjection;
  export const geoEckert4Raw: GeoRawProjection;
  export const geoEckert5Raw: GeoRawProjection;
  export const geoMtFlatPolarQuarticRaw: GeoRawProjection;
  export const geoNaturalEarth2Raw: GeoRawProjection;
  export const geoPattersonRaw: GeoRawProjection;
  export const geoTimesRaw: GeoRawProjection;
  export const geoWagner4Raw: GeoRawProjection;
  export const geoHomolosineRaw: GeoRawProjection;
  export function geoCylindricalStereographicRaw(parallel: number): GeoRawProjection;
  export function geoHammerRaw(a: number, b: number): GeoRawProjection;
  export function geoLoximuthalRaw(parallel: number): GeoRawProjection;
}
