/** The options that hold colours. A layer reads only the old notations, so its host turns any other into one of those. */
import { color } from 'd3-color';
import { isPlain } from '../base/plain.js';

/** Gives `rgb()` for each colour that the page can read. One that it cannot is left out, and fails its own check. */
export type ColorResolver = (colors: string[]) => Promise<Map<string, string>>;

/** The option, and the members of it that hold a colour, a list or a table of them. A palette's text is a name. */
const COLORED: Record<string, string[] | null> = {
  background: null,
  noDataColor: null,
  palette: ['colors', 'categories'],
  borders: ['color'],
  regions: ['color'],
};

function recolored(
  options: Record<string, unknown>,
  replace: (css: string) => string,
): Record<string, unknown> {
  const within = (given: unknown, members?: string[] | null): unknown => {
    if (typeof given === 'string') return members ? given : replace(given);
    if (Array.isArray(given)) return given.map((one) => within(one));
    if (!isPlain(given)) return given;
    const entries = Object.entries(given).map(([name, member]) =>
      members && !members.includes(name)
        ? [name, member]
        : [name, within(member, name === 'colors' && members ? [] : null)],
    );
    return Object.fromEntries(entries);
  };
  const given = Object.keys(COLORED).filter((name) => options[name] !== undefined);
  return Object.fromEntries(given.map((name) => [name, within(options[name], COLORED[name])]));
}

/** The options that hold colours, as they are now. A variable may since have changed, so they are read every time. */
export async function plainColors<Options extends object>(
  options: Options,
  resolve: ColorResolver | undefined,
): Promise<Partial<Options>> {
  const unread = new Set<string>();
  const given = options as Record<string, unknown>;
  const same = recolored(given, (css) => {
    if (!color(css)) unread.add(css);
    return css;
  });
  const read = resolve && unread.size > 0 && (await resolve([...unread]));
  return (read ? recolored(given, (css) => read.get(css) ?? css) : same) as Partial<Options>;
}
