/**
 * Every word that a map's reader sees or hears. `{name}` stands for a value that is already written.
 *
 * To add a word, give it a line here, in each other file of this folder, and in docs/languages.md; the type checker and
 * a test insist. Then `state.symbology.coloring.words.say(name, values)` writes it, and `words.number` its numbers.
 */
export const ENGLISH = {
  // The legend
  legend: 'Legend',
  noData: 'No data',
  other: 'Other',
  blank: '(blank)',
  yes: 'Yes',
  no: 'No',
  allValues: 'All values',
  below: '< {value}',
  atLeast: '≥ {value}',
  rangeDash: '{low} – {high}',
  rangeWords: '{low} to {high}',
  percent: '{value}%',
  currency: '{sign}{unit}{value}',
  moreRows: 'and {count} more',

  // Its title
  area: 'area',
  squareKilometre: 'km²',
  squareUnit: 'square unit',
  percentagePoints: 'pp',
  per: '{field} per {divisor}',
  perMany: '{field} per {times} {divisor}',
  times: '{field} × {times}',
  minus: '{value} minus {other}',
  change: 'Change in {value}, {from} to {to}',
  sumTitle: '{title}, total',
  minTitle: '{title}, lowest',
  maxTitle: '{title}, highest',

  // The line under the title
  meanLine: 'Merged areas show the mean',
  ratioLine: 'Merged areas show the overall rate',
  densityLine: 'Merged areas show the overall density',
  sumLine: 'Merged areas show the total',
  minLine: 'Merged areas show the lowest value',
  maxLine: 'Merged areas show the highest value',
  modeLine: 'Merged areas show the most common value',
  weighted: '{statistic}, weighted by {weight}',

  // The tooltip
  unnamed: 'Area {number}',
  merged: '{count} areas merged',
  comma: ', ',
  names: '{names} and {last}',
  namesAndMore: '{names} and {count} more',
  value: '{title}: {value}',
  meanOf: 'Mean of {count} areas',
  ratioOf: 'Overall rate of {count} areas',
  densityOf: 'Overall density of {count} areas',
  sumOf: 'Total of {count} areas',
  minOf: 'Lowest of {count} areas',
  maxOf: 'Highest of {count} areas',
  modeOf: 'Most common in {count} areas',
  range: 'They range from {min} to {max}',
  winner: '{category} in {share} of them',
  weightedWinner: '{category} in areas with {share} of the {weight}',
  missing: 'No data for {share} of them',
  weightedMissing: 'No data for {share} of their {weight}',
  under: 'under {share}',
  over: 'over {share}',

  // An inset's caption
  insetScale: 'scale ×{scale}',

  // Moving the map
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  controlKey: 'Ctrl',
  wheelHint: 'Hold {key} and scroll to zoom',

  // For a screen reader
  map: 'Map of {count} areas.',
  mapOf: 'Map of {title} in {count} areas.',
  classes: 'Classes: {classes}.',
  keys: 'Arrow keys move the map, plus and minus zoom it, and Enter chooses the area in the middle.',

  // The element
  loading: 'Loading the map…',
  progress: 'Loading',
  failed: '{reason}',
  graphicsLost: 'The map will return when the browser restores its graphics.',
};

export type MessageName = keyof typeof ENGLISH;
export type Language = Record<MessageName, string>;
