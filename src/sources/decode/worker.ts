import { createJobs } from './jobs.js';
import { serveJobs } from './serve.js';

serveJobs(createJobs());
