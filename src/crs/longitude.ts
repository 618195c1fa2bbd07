/** The same meridian, named from `west` up to `west + 360`. */
export function wrapLongitude(lon: number, west: number): number {
  return lon - 360 * Math.floor((lon - west) / 360);
}
