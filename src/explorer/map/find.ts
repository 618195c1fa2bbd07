/** Without case, accents or punctuation: "saint etienne" finds "Saint-Étienne". */
export function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]+/gu, ' ')
    .trim();
}

/** The indexes of the folded names that hold the query: whole names first, then beginnings, words and the rest. */
export function findNames(names: string[], query: string, limit: number): number[] {
  const wanted = fold(query);
  if (!wanted) return [];
  const ranks: number[][] = [[], [], [], []];
  names.forEach((name, index) => {
    const at = name.indexOf(wanted);
    if (at < 0) return;
    const rank = name === wanted ? 0 : at === 0 ? 1 : name[at - 1] === ' ' ? 2 : 3;
    if (ranks[rank].length < limit) ranks[rank].push(index);
  });
  return ranks.flat().slice(0, limit);
}
