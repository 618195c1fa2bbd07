import { createHash } from 'node:crypto';

export const only = (object, names) =>
  Object.fromEntries(names.split(' ').map((name) => [name, object[name]]));
const rounded = (_, value) => (typeof value === 'number' ? Number(value.toPrecision(9)) : value);
export const line = (value) => JSON.stringify(value, rounded);
export const digest = (value) => createHash('sha256').update(line(value)).digest('hex').slice(0, 16);
