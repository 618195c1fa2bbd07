/**
 * One warm Vitest that runs the tests once for each trial that it is sent. A faulty source is given to Vite in
 * memory, so no file is ever changed. It is a process of its own, since an endless loop can only be killed.
 */
import { basename, resolve } from 'node:path';
import { normalizePath } from 'vite';
import { BaseSequencer, createVitest, type TestSpecification } from 'vitest/node';

export interface Trial {
  /** Absent for the run that shows that the tests pass as they are. */
  faulty?: { file: string; source: string };
  /** In seconds of processor time, which a busy machine does not stretch. */
  limit: number;
}

export interface Verdict {
  outcome: 'passed' | 'failed' | 'endless';
  seconds: number;
}

let faulty: Trial['faulty'];
const durations = new Map<string, number>();
const lastCatcher = new Map<string, string>();
const idOf = (file: string): string => normalizePath(resolve(file));
const stemOf = (file: string): string => basename(file).split('.')[0];

/** The test file that last caught a fault in this source, then its namesake, then the quickest. */
class NearestFirst extends BaseSequencer {
  override async sort(tests: TestSpecification[]): Promise<TestSpecification[]> {
    const file = faulty?.file ?? '';
    const cost = ({ moduleId }: TestSpecification): number => {
      if (lastCatcher.get(file) === moduleId) return -2;
      return stemOf(moduleId) === stemOf(file) ? -1 : (durations.get(moduleId) ?? 0);
    };
    return tests.toSorted((one, other) => cost(one) - cost(other));
  }
}

process.env.SKIP_REAL_FILES = '1';
const vitest = await createVitest(
  'test',
  { config: false, watch: false },
  {
    configFile: 'vite.config.ts',
    plugins: [
      {
        name: 'fault',
        enforce: 'pre',
        load: (id) => (faulty && id === idOf(faulty.file) ? faulty.source : null),
      },
    ],
    test: {
      include: ['test/**/*.test.ts'],
      pool: 'threads',
      isolate: false,
      maxWorkers: 1,
      bail: 1,
      testTimeout: 60_000,
      reporters: [{}],
      sequence: { sequencer: NearestFirst },
    },
  },
);
await vitest.standalone();
const tests = await vitest.globTestSpecifications(process.argv.slice(2));
if (tests.length === 0) throw new Error('No test file has such a path.');

async function passes(trial: Trial): Promise<boolean> {
  for (const changed of [faulty, trial.faulty]) if (changed) vitest.invalidateFile(idOf(changed.file));
  faulty = trial.faulty;
  vitest.state.filesMap.clear();
  const { testModules, unhandledErrors } = await vitest.runTestSpecifications(tests);
  const failed = testModules.find((module) => module.state() === 'failed');
  if (failed && faulty) lastCatcher.set(faulty.file, failed.moduleId);
  else if (failed) console.error(`${failed.moduleId} fails.`);
  else for (const module of testModules) durations.set(module.moduleId, module.diagnostic().duration);
  return !failed && unhandledErrors.length === 0;
}

process.on('message', async (trial: Trial) => {
  const start = process.cpuUsage();
  const seconds = (): number => process.cpuUsage(start).user / 1e6;
  const tell = (outcome: Verdict['outcome']): void => {
    clearInterval(watch);
    process.send?.({ outcome, seconds: seconds() } satisfies Verdict);
  };
  const watch = setInterval(() => seconds() > trial.limit && tell('endless'), 100);
  tell((await passes(trial)) ? 'passed' : 'failed');
});
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
process.send?.('ready');
