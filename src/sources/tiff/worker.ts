import { serveJobs } from '../decode/serve.js';
import { createTiffJobs } from './jobs.js';

serveJobs(createTiffJobs());
