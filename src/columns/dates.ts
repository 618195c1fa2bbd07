/** Only ISO 8601, since 01/02/2024 is two different days. A time with no zone is in UTC. */
export function readDate(text: string): number {
  const match = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[-+]\d\d:\d\d)?)?$/.exec(text);
  if (!match) return Number.NaN;
  const [, day, time = '00:00', zone = 'Z'] = match;
  // The parser would turn 30 February into a day in March.
  return new Date(day).getUTCDate() === Number(day.slice(8))
    ? Date.parse(`${day}T${time}${zone}`)
    : Number.NaN;
}

/** In ISO 8601, without a time of midnight. */
export function dateText(date: Date): string {
  return date.toISOString().replace('T00:00:00.000Z', '');
}
