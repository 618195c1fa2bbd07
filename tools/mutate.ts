/** Puts one-line faults into the source, one at a time, and lists those that the tests do not catch. */
import { type ChildProcess, fork } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { type Fault, faultsIn, withFault } from './mutate-faults.js';
import type { Trial, Verdict } from './mutate-runner.js';

const USAGE = `npm run mutate -- <source folder or file>... [options]
  --test <path>    Tests to run; may be repeated. Default: the same path under test/.
  --count <n>      How many faults to draw. Default 35.
  --seed <text>    Draws another sample.
  --faults <file>  Tries the faults in a JSON file in place of a sample.
  --save <file>    Writes the survivors to a JSON file, for --faults.`;

const { values: flags, positionals: sources } = parseArgs({
  allowPositionals: true,
  options: {
    test: { type: 'string', multiple: true },
    count: { type: 'string', default: '35' },
    seed: { type: 'string', default: '1' },
    faults: { type: 'string' },
    save: { type: 'string' },
  },
});
const tests = flags.test ?? sources.map((path) => path.replace(/^src/, 'test').replace(/\.tsx?$/, ''));
const read = (file: string): string => readFileSync(file, 'utf8');

function filesIn(path: string): string[] {
  if (!statSync(path).isDirectory()) return /(?<!\.d)\.tsx?$/.test(path) ? [path] : [];
  return readdirSync(path).flatMap((name) => filesIn(join(path, name)));
}

/** Drawn by a hash of each fault's text, so an edit elsewhere leaves most of the sample as it was. */
function sample(): Fault[] {
  const lotOf = ({ before, after }: Fault): string =>
    createHash('sha256').update(`${flags.seed} ${before} ${after}`).digest('hex');
  const all = sources.flatMap(filesIn).flatMap((file) => faultsIn(file, read(file)));
  const drawn = new Set(all.map(lotOf).sort().slice(0, Number(flags.count)));
  return all.filter((fault) => drawn.delete(lotOf(fault)));
}

let runner: ChildProcess | undefined;

async function judge(trial: Trial): Promise<Verdict> {
  if (!runner) {
    runner = fork(new URL('mutate-runner.ts', import.meta.url), tests);
    await Promise.race([once(runner, 'message'), once(runner, 'exit')]);
    if (!runner.connected) throw new Error('Vitest did not start.');
  }
  const child = runner;
  const verdict = await new Promise<Verdict>((resolve) => {
    // A loop that keeps allocating ends the process before it reaches the limit.
    child.removeAllListeners().on('exit', () => resolve({ outcome: 'endless', seconds: 0 }));
    child.on('message', resolve).send(trial);
  });
  if (verdict.outcome === 'endless') {
    child.kill('SIGKILL');
    runner = undefined;
  }
  return verdict;
}

async function mutate(faults: Fault[]): Promise<void> {
  const clean = await judge({ limit: 600 });
  if (clean.outcome !== 'passed') throw new Error('The tests must pass before any fault is put in.');
  const survivors: Fault[] = [];
  let [tried, seconds] = [0, clean.seconds];
  for (const fault of faults) {
    const { file, line, before, after } = fault;
    const source = existsSync(file) ? withFault(read(file), fault) : null;
    if (source === null) {
      console.log(`gone      ${file}:${line}`);
      continue;
    }
    const verdict = await judge({ faulty: { file, source }, limit: 1.5 * clean.seconds + 1 });
    tried++;
    seconds += verdict.seconds;
    if (verdict.outcome === 'passed') {
      survivors.push(fault);
      console.log(`SURVIVED  ${file}:${line}\n  - ${before}\n  + ${after}`);
    } else console.log(`${verdict.outcome === 'failed' ? 'caught ' : 'endless'}   ${file}:${line}`);
    if (flags.save) writeFileSync(flags.save, JSON.stringify(survivors, null, 2));
  }
  console.log(
    `Caught ${tried - survivors.length} of ${tried}, in ${Math.round(seconds)} s of processor time.`,
  );
}

if (tests.length === 0 || !(Number(flags.count) > 0)) {
  console.error(USAGE);
  process.exit(2);
}
try {
  await mutate(flags.faults ? JSON.parse(read(flags.faults)) : sample());
} finally {
  runner?.kill('SIGKILL');
}
