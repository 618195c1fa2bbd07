import { serveJobs } from '../src/worker/serve.js';

serveJobs();
