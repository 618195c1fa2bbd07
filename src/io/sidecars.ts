/** Finds the files that go with a .shp, on disk or on a server. */
import { AmalgamapError, throwIfAborted } from '../base/errors.js';
import type { Task } from '../base/progress.js';
import { diskFor, diskPathOf, fetchBytes } from './fetch.js';
import { baseName, withoutExtension } from './paths.js';
import { sniff } from './sniff.js';

type FetchFailure = AmalgamapError & { status?: number; isStalled?: boolean };

export async function fetchSidecar(
  shpAddress: string,
  name: string,
  extension: string,
  task: Task,
): Promise<Uint8Array | undefined> {
  // A map seldom differs for want of a .shx or a .cpg, and has a warning of its own when it may.
  const matters = extension === 'dbf' || extension === 'prj';
  let failure: string | undefined;
  for (const address of await spellingsOf(shpAddress, extension, matters)) {
    try {
      const bytes = await fetchUnlessStalled(address, matters ? 20 : 5, task);
      // The servers of single-page applications answer every unknown address with their page.
      if (sniff(bytes) !== 'html') return bytes;
    } catch (error) {
      const { code, message, status, isStalled } = error as FetchFailure;
      if (code === 'not-found') continue;
      if (code !== 'fetch-failed') throw error;
      // Object stores answer 403 for a missing file, so a failure is not fatal and does not end the search.
      if (matters || status !== 403) failure ??= message;
      if (isStalled) break;
    }
  }
  if (failure) task.warn('sidecar-failed', `${name} was left out. ${failure}`);
  return undefined;
}

/** Where the sidecar may be, the likeliest first. A server cannot be asked what it has. */
async function spellingsOf(shpAddress: string, extension: string, matters: boolean): Promise<string[]> {
  const disk = diskFor(shpAddress);
  const address = disk ? diskPathOf(shpAddress) : shpAddress;
  const path = disk ? address : address.replace(/[?#].*/s, '');
  const file = baseName(path);
  const folder = path.slice(0, -file.length);
  const stem = withoutExtension(file);
  const names = [`${stem}.${extension}`, `${stem}.${extension.toUpperCase()}`];
  if (file.endsWith('.SHP')) names.reverse();
  if (disk) {
    const folded = (name: string): string => name.normalize().toLowerCase();
    const present = await disk.readdir(folder || '.').catch(() => []);
    names.push(...present.filter((name) => folded(name) === folded(names[0])));
  } else if (matters) {
    names.push(names[0].replace(/%..|[A-Z]/g, (text) => (text[1] ? text : text.toLowerCase())));
  }
  return [...new Set(names)].map((name) => folder + name + address.slice(path.length));
}

/** Gives up after so many seconds of silence. A slow download that goes on is waited for. */
async function fetchUnlessStalled(address: string, seconds: number, task: Task): Promise<Uint8Array> {
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const wait = (): void => {
    clearTimeout(timer);
    if (!diskFor(address)) timer = setTimeout(stop, seconds * 1000);
  };
  throwIfAborted(task.signal);
  task.signal?.addEventListener('abort', stop);
  wait();
  try {
    return await fetchBytes(address, { ...task, signal: controller.signal, report: wait });
  } catch (error) {
    throwIfAborted(task.signal);
    if (!controller.signal.aborted) throw error;
    const message = `The server sent nothing for ${seconds} seconds.`;
    throw Object.assign(new AmalgamapError('fetch-failed', message), { isStalled: true });
  } finally {
    clearTimeout(timer);
    task.signal?.removeEventListener('abort', stop);
  }
}
