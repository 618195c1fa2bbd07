/** A coordinate system as the parameters of a PROJ string, the one notation that proj4 is given. */

/** Angles are in degrees, and lengths in metres. A flag is ''. `datum` is a name to look up in our own table. */
export type ProjParameters = Record<string, number | string>;

export function parseParameters(text: string): ProjParameters {
  const pairs = [...text.matchAll(/([a-z]\w*)(?:\s*=\s*(\S+))?/gi)].map(([, name, value = '']) => [
    name.toLowerCase(),
    value && Number.isFinite(+value) ? +value : value,
  ]);
  return Object.fromEntries(pairs);
}

export function projStringOf(parameters: ProjParameters): string {
  return Object.entries(parameters)
    .map(([name, value]) => (value === '' ? `+${name}` : `+${name}=${value}`))
    .join(' ');
}

export function without(parameters: ProjParameters, ...names: string[]): ProjParameters {
  return Object.fromEntries(Object.entries(parameters).filter(([name]) => !names.includes(name)));
}

/** What the spellings of one name have in common: `D_OSGB_1936` and `OSGB 1936` give `osgb1936`. */
export function keyOfName(name: string): string {
  return name
    .toLowerCase()
    .replace('+', 'plus')
    .replace(/^d_|[^a-z0-9]/g, '');
}
