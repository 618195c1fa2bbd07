/** The fewest letters to add, drop, change or swap to get from one word to the other. */
function editDistance(one: string, other: string): number {
  const rows = [Array.from({ length: other.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= one.length; i++) {
    const row = [i];
    for (let j = 1; j <= other.length; j++) {
      const changed = rows[i - 1][j - 1] + Number(one[i - 1] !== other[j - 1]);
      const isSwapped = i > 1 && j > 1 && one[i - 1] === other[j - 2] && one[i - 2] === other[j - 1];
      row[j] = Math.min(
        rows[i - 1][j] + 1,
        row[j - 1] + 1,
        isSwapped ? rows[i - 2][j - 2] + 1 : changed,
        changed,
      );
    }
    rows.push(row);
  }
  return rows[one.length][other.length];
}

/** The name that was likeliest meant, if any is near. Case and hyphens do not count, and a name may be cut short. */
export function nearestName(given: string, names: readonly string[]): string | undefined {
  const plain = (name: string): string => name.slice(0, 60).toLowerCase().replace(/[-_]/g, '');
  const word = plain(given);
  let [nearest, least]: [string | undefined, number] = [undefined, Math.max(1, word.length / 3) + 0.01];
  for (const name of names) {
    const isStart = word.length > 4 && plain(name).startsWith(word);
    const distance = Math.min(editDistance(word, plain(name)), isStart ? 1.5 : Number.POSITIVE_INFINITY);
    if (distance < least) [nearest, least] = [name, distance];
  }
  return nearest;
}
