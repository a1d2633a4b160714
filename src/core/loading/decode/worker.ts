import { serveJobs } from '../../../base/workers/serve.js';
import { createJobs } from './jobs.js';

serveJobs(createJobs());
