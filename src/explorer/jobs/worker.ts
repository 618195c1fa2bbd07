import { JOBS } from './jobs.js';

self.onmessage = ({ data }: MessageEvent<{ name: keyof typeof JOBS; input: never }>) => {
  try {
    postMessage({ result: JOBS[data.name](data.input) });
  } catch (error) {
    postMessage({ error: (error as Error).message });
  }
};
