import { type Command, GENERAL } from './options.js';

export function generalHelp(commands: Map<string, Command>): string {
  return [
    'Choropleth maps of very many areas that merge and split as you zoom.',
    'Usage: amalgamap COMMAND [OPTION...]',
    rows([...commands.values()].map(({ usage, summary }) => [usage, summary])),
    'FILE is a path or a URL of a zipped shapefile, a .shp, GeoJSON, TopoJSON, GeoPackage, FlatGeobuf,',
    'GeoParquet, KML, KMZ, Esri JSON or an .amap file.',
    rows([
      ['amalgamap COMMAND --help', "show a command's options"],
      ['amalgamap --version', 'show the version'],
    ]),
  ].join('\n\n');
}

export function commandHelp({ usage, summary, groups }: Command): string {
  const lists = [...groups, GENERAL].map(({ title, flags }) => {
    const lines = Object.entries(flags).map(([name, { short, takes, help }]) => [
      `${short ? `-${short}, ` : ''}--${name} ${takes ?? ''}`.padEnd(22),
      help,
    ]);
    return `${title}:\n${rows(lines)}`;
  });
  return [
    `Usage: amalgamap ${usage} [OPTION...]`,
    `${summary[0].toUpperCase()}${summary.slice(1)}.`,
    ...lists,
  ].join('\n\n');
}

/** Two columns, indented. */
export function rows(pairs: string[][]): string {
  const width = pairs.reduce((most, [left]) => Math.max(most, left.length), 0);
  return pairs.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}
