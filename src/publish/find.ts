/** The search for an area, in the explorer and on a published page. */

/** Lists with an entry for each feature. */
export interface Searchable {
  names: string[];
  /** One list for each field of codes. */
  keys: string[][];
  /** What tells namesakes apart, such as a county's state. Empty if there is nothing. */
  regions: string[];
  /** The features, in the order in which equal matches are given. Default: the file's. */
  order?: number[];
}

/** Words for a kind of area, which people type whether or not the file's names have them. */
const KINDS =
  `county parish borough city town township village municipality district province state region ward
  tract census area council of the kreis landkreis stadt gemeinde bezirk commune ville departement canton de
  municipio provincia condado comune gemeente kommun kommune`.split(/\s+/);

/** Without case, accents or punctuation: "saint etienne" finds "Saint-Étienne". */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim();
}

/** A code that was stored as a number has lost its zeros. */
const unpadded = (code: string): string => code.replace(/^0+(?=\d+$)/, '');

/** The finder gives features, the best matches first. */
export function createFinder(searchable: Searchable): (query: string, limit: number) => number[] {
  const [names, regions, ...keys] = [searchable.names, searchable.regions, ...searchable.keys].map((texts) =>
    texts.map(fold),
  );
  return (query, limit) => {
    const wanted = fold(query);
    if (!wanted) return [];
    const code = unpadded(wanted);
    const looseRank = looseRanker(wanted);
    const rankOf = (name: string, feature: number): number => {
      if (name === wanted || keys.some((codes) => unpadded(codes[feature]) === code)) return 0;
      if (name.startsWith(wanted)) return 1;
      if (name.includes(` ${wanted}`)) return 2;
      if (name.includes(wanted)) return 3;
      if (keys.some((codes) => codes[feature].startsWith(wanted))) return 4;
      return looseRank(name, regions[feature] ?? '');
    };
    const ranks: number[][] = Array.from({ length: 7 }, () => []);
    for (const feature of searchable.order ?? names.keys()) {
      const found = ranks[rankOf(names[feature], feature)];
      if (found && found.length < limit) found.push(feature);
    }
    return ranks.flat().slice(0, limit);
  };
}

/** Matches word by word, as "Cook County, Illinois" does "Cook". It gives 5 if the whole name was typed, else 6 or -1. */
function looseRanker(wanted: string): (name: string, region: string) => number {
  const words = wanted.split(' ');
  // The last word may not be finished yet.
  const isKind = (word: string, at: number): boolean =>
    KINDS.some((kind) => (at > 0 && at === words.length - 1 ? kind.startsWith(word) : kind === word));
  const telling = words.filter((word, at) => !isKind(word, at)).map((word) => ` ${word}`);
  if (words.length === 1 || telling.length === 0) return () => -1;
  return (name, region) => {
    const [own, all] = [` ${name}`, ` ${name} ${region}`];
    if (!telling.every((word) => all.includes(word)) || !telling.some((word) => own.includes(word)))
      return -1;
    return name.split(' ').every((word) => words.includes(word)) ? 5 : 6;
  };
}
