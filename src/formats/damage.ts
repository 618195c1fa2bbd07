import { AmalgamapError, asAmalgamapError, messageOf } from '../base/errors.js';

const advice = 'Download or export it again.';

export function truncatedFile(name: string, where: string): AmalgamapError {
  return new AmalgamapError('truncated-file', `${name} is truncated: it ends ${where}. ${advice}`);
}

export function damagedFile(name: string, fault: string, options?: ErrorOptions): AmalgamapError {
  return new AmalgamapError('damaged-file', `${name} is damaged: ${fault}. ${advice}`, options);
}

/** Runs a parser. Whatever it trips over, such as a length that points outside the file, is the file's damage. */
export async function blamingFile<Result>(
  name: string,
  parse: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await parse();
  } catch (cause) {
    const known = asAmalgamapError(cause);
    if (known.code !== 'internal' && !/invalid .*length/i.test(messageOf(cause))) throw known;
    const fault =
      Object(cause).constructor === Error ? messageOf(cause).slice(0, 200) : 'its parts do not fit together';
    throw damagedFile(name, fault, { cause });
  }
}
