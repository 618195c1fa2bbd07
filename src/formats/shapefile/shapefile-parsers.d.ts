/** The parsers of the `shapefile` package, which has types only for its entry point. */

declare module 'shapefile/dbf/boolean.js' {
  export default function readBoolean(text: string): boolean | null;
}

declare module 'shapefile/dbf/string.js' {
  export default function readString(text: string): string | null;
}

declare module 'shapefile/shp/polyline.js' {
  export default function parseLines(
    record: DataView,
  ): { type: 'LineString'; coordinates: number[][] } | { type: 'MultiLineString'; coordinates: number[][][] };
}
