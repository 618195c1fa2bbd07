/** Every word that a map's reader sees. Numbers arrive already written, so each entry only puts a phrase together. */

const weighted = (weight?: string): string => (weight ? `, weighted by ${weight}` : '');

export const WORDS = {
  legend: 'Legend',
  noData: 'No data',
  other: 'Other',
  blank: '(blank)',
  yes: 'Yes',
  no: 'No',
  allValues: 'All values',
  ranges: { dash: ' – ', words: ' to ' },
  moreRows: (count: string) => `and ${count} more`,
  controlKey: 'Ctrl',
  wheelHint: (key: string) => `Hold ${key} and scroll to zoom`,

  area: 'area',
  squareKilometre: 'km²',
  squareUnit: 'square unit',
  percentagePoints: 'pp',
  per: (field: string, divisor: string, times?: string) =>
    `${field} per ${times ? `${times} ` : ''}${divisor}`,
  times: (value: string, times: string) => `${value} × ${times}`,
  minus: (value: string, other: string) => `${value} minus ${other}`,
  change: (value: string, from: string, to: string) => `Change in ${value}, ${from} to ${to}`,
  titles: {
    sum: (title: string) => `${title}, total`,
    min: (title: string) => `${title}, lowest`,
    max: (title: string) => `${title}, highest`,
  },

  /** Under the legend's title. */
  statistics: {
    mean: (weight?: string) => `Merged areas show the mean${weighted(weight)}`,
    ratio: (weight?: string) => `Merged areas show the overall rate${weighted(weight)}`,
    density: (weight?: string) => `Merged areas show the overall density${weighted(weight)}`,
    sum: () => 'Merged areas show the total',
    min: () => 'Merged areas show the lowest value',
    max: () => 'Merged areas show the highest value',
    mode: (weight?: string) => `Merged areas show the most common value${weighted(weight)}`,
  },
  /** In the tooltip. */
  statisticsOf: {
    mean: (count: string, weight?: string) => `Mean of ${count} areas${weighted(weight)}`,
    ratio: (count: string, weight?: string) => `Overall rate of ${count} areas${weighted(weight)}`,
    density: (count: string, weight?: string) => `Overall density of ${count} areas${weighted(weight)}`,
    sum: (count: string) => `Total of ${count} areas`,
    min: (count: string) => `Lowest of ${count} areas`,
    max: (count: string) => `Highest of ${count} areas`,
    mode: (count: string, weight?: string) => `Most common in ${count} areas${weighted(weight)}`,
  },

  unnamed: (number: string) => `Area ${number}`,
  merged: (count: string) => `${count} areas merged`,
  names: (names: string[]) => `${names.slice(0, -1).join(', ')} and ${names.at(-1)}`,
  namesAndMore: (names: string[], count: string) => `${names.join(', ')} and ${count} more`,
  value: (title: string, value: string) => `${title}: ${value}`,
  range: (min: string, max: string) => `They range from ${min} to ${max}`,
  winner: (category: string, share: string, weight?: string) =>
    weight ? `${category} in areas with ${share} of the ${weight}` : `${category} in ${share} of them`,
  missing: (share: string, weight?: string) =>
    weight ? `No data for ${share} of their ${weight}` : `No data for ${share} of them`,
  under: (share: string) => `under ${share}`,
  over: (share: string) => `over ${share}`,
};
