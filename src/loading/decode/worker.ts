import { serveJobs } from '../jobs/serve.js';
import { createJobs } from './jobs.js';

serveJobs(createJobs());
