import { useEffect, useMemo, useState } from 'preact/hooks';
import type { JOBS } from './jobs.js';

type Jobs = typeof JOBS;

interface JobState<Input, Result> {
  /** What the result was made from, which lags while `isBusy`. */
  input?: Input;
  result?: Result;
  error?: string;
}

/**
 * Runs a job in a worker whenever its input changes, and keeps the last answer meanwhile.
 * Inputs that arrive while it is busy give way to the latest.
 */
export function useJob<Name extends keyof Jobs, Input extends Parameters<Jobs[Name]>[0]>(
  name: Name,
  input: Input,
): JobState<Input, ReturnType<Jobs[Name]>> & { isBusy: boolean } {
  const [answer, setAnswer] = useState<JobState<Input, ReturnType<Jobs[Name]>>>({});
  const runner = useMemo(() => {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    let running: Input | undefined;
    let latest: Input | undefined;
    const run = (next: Input): void => {
      latest = next;
      if (running) return;
      running = next;
      worker.postMessage({ name, input: next });
    };
    worker.onmessage = ({ data }) => {
      const done = running;
      running = undefined;
      setAnswer({ ...data, input: done });
      if (latest && latest !== done) run(latest);
    };
    worker.onerror = () =>
      setAnswer({ input: latest, error: 'The analysis could not be started. Reload the page.' });
    return { run, stop: () => worker.terminate() };
  }, [name]);
  useEffect(() => runner.stop, [runner]);
  useEffect(() => runner.run(input), [runner, input]);
  return { ...answer, isBusy: answer.input !== input };
}
