/** What the server says to open and to offer, in `files.json`. The explorer works without it. */
import { signal } from '@preact/signals';

export interface ServedFile {
  name: string;
  url: string;
}

export const offered = signal<ServedFile[]>([]);

const served = new WeakSet<File>();

/** A file that the server can give again, and that the browser therefore need not keep. */
export function servedFile(content: BlobPart, name: string): File {
  const file = new File([content], name);
  served.add(file);
  return file;
}

export const isServed = (file: File): boolean => served.has(file);

/** Only files of this server: nothing is asked of any other. */
function servedFiles(list: unknown): ServedFile[] {
  return (Array.isArray(list) ? list : []).filter(
    (file) =>
      typeof file?.name === 'string' &&
      typeof file.url === 'string' &&
      new URL(file.url, document.baseURI).origin === location.origin,
  );
}

export async function fetchListing(): Promise<{ open: ServedFile[]; offer: ServedFile[] }> {
  try {
    const listing = await (await fetch('files.json')).json();
    return { open: servedFiles(listing.open), offer: servedFiles(listing.offer) };
  } catch {
    return { open: [], offer: [] };
  }
}

export async function fetchFile({ name, url }: ServedFile, signal: AbortSignal): Promise<File> {
  const response = await fetch(url, { signal }).catch(() => null);
  if (response?.ok) return servedFile(await response.blob(), name);
  const cause = response ? `the server answered ${response.status}` : 'the server did not answer';
  throw new Error(
    `"${name}" could not be fetched: ${cause}. Check that it is still running, and the file there.`,
  );
}
