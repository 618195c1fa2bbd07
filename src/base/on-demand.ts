import { AmalgamapError, messageOf } from './errors.js';

/** Wraps the `import()` of code that many maps do without, so that a failure says what could not be loaded. */
export async function onDemand<Module>(module: Promise<Module>, purpose: string): Promise<Module> {
  try {
    return await module;
  } catch (cause) {
    throw new AmalgamapError(
      'extra-unavailable',
      `The code that ${purpose} could not be loaded (${messageOf(cause)}). Check the connection, and that all of the library's files are served.`,
      { cause },
    );
  }
}
