/** The heavy libraries that few maps need. Nothing else imports them, so they load only when used. */
import { AmalgamapError, messageOf } from './errors.js';

export type Proj4 = typeof import('proj4');
export type SpreadsheetReader = typeof import('read-excel-file/universal')['default'];

export function loadProj4(): Promise<Proj4> {
  return defaultOf(import('proj4'), 'projected coordinates');
}

export function loadSpreadsheetReader(): Promise<SpreadsheetReader> {
  return defaultOf(import('read-excel-file/universal'), '.xlsx files');
}

async function defaultOf<T>(module: Promise<{ default: T }>, purpose: string): Promise<T> {
  try {
    return (await module).default;
  } catch (cause) {
    throw new AmalgamapError(
      'extra-unavailable',
      `The code that reads ${purpose} could not be loaded (${messageOf(cause)}). Check the connection, and that all of the library's files are served.`,
      { cause },
    );
  }
}
