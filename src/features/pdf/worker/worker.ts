import { serveJobs } from '../../../base/workers/serve.js';
import { createPdfJobs } from './jobs.js';

serveJobs(createPdfJobs());
