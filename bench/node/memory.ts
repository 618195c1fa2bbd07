/** The memory of a process and its descendants: their summed proportional set size (PSS), on Linux. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const SAMPLE_MS = 50;
const SAMPLES_BETWEEN_PSS = 20;

export const measuresMemory = existsSync('/proc/self/smaps_rollup');

function readProc(pid: number | string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'latin1');
  } catch {
    return ''; // The process has ended.
  }
}

function familyOf(root: number): number[] {
  const parents = readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .map((pid) => [Number(pid), Number(/^.*\) \S (\d+)/s.exec(readProc(pid, 'stat'))?.[1])]);
  const family = [root];
  for (const member of family) family.push(...parents.filter(([, of]) => of === member).map(([pid]) => pid));
  return family;
}

function megabytes(texts: string[], field: string): number {
  const pattern = new RegExp(`^${field}:\\s+(\\d+) kB`, 'm');
  return texts.reduce((total, text) => total + Number(pattern.exec(text)?.[1] ?? 0), 0) * 0.001024;
}

const rollups = (pids: number[]): string[] => pids.map((pid) => readProc(pid, 'smaps_rollup'));

/** Without mapped files: they cannot leak, and their share changes when another browser starts. */
export function allocatedMegabytes(root: number): number | undefined {
  if (!measuresMemory) return undefined;
  const texts = rollups(familyOf(root));
  return megabytes(texts, 'Pss') - megabytes(texts, 'Pss_File');
}

/**
 * Returns a function that stops watching and gives the peak. Reading PSS walks page tables, which would slow
 * the contestant, so it is read once a second. In between, the cheap resident size (RSS) tells how it moves.
 */
export function watchPeak(root: number): () => number | undefined {
  if (!measuresMemory) return () => undefined;
  let family: number[] = [];
  let countedTwice = 0;
  let samples = 0;
  let peak = 0;
  const sample = (): void => {
    if (samples++ % SAMPLES_BETWEEN_PSS === 0) {
      family = familyOf(root);
      const texts = rollups(family);
      countedTwice = megabytes(texts, 'Rss') - megabytes(texts, 'Pss');
    }
    const statuses = family.map((pid) => readProc(pid, 'status'));
    peak = Math.max(peak, megabytes(statuses, 'VmRSS') - countedTwice);
  };
  sample();
  const timer = setInterval(sample, SAMPLE_MS);
  return () => {
    clearInterval(timer);
    return peak;
  };
}
