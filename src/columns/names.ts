/** Gives columns names that differ. A name that is handed out is added to `taken`. */

/** The first of a name keeps it, a repeat is numbered, and `nameBlank` names a column that has none. */
export function distinctNames(
  names: string[],
  nameBlank: (column: number, taken: Set<string>) => string,
): string[] {
  const taken = new Set(names);
  const seen = new Set<string>();
  return names.map((name, column) => {
    if (name === '') return nameBlank(column, taken);
    if (seen.has(name)) return claimNumbered(name, 2, taken);
    seen.add(name);
    return name;
  });
}

/** The name, or the first of `name_2`, `name_3` and so on that is free. */
export function claimName(name: string, taken: Set<string>): string {
  if (taken.has(name)) return claimNumbered(name, 2, taken);
  taken.add(name);
  return name;
}

export function claimNumbered(stem: string, first: number, taken: Set<string>): string {
  let number = first;
  while (taken.has(`${stem}_${number}`)) number++;
  return claimName(`${stem}_${number}`, taken);
}
