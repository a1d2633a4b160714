import { serveJobs } from '../../../base/workers/serve.js';
import { createShapeJobs } from './jobs.js';

serveJobs(createShapeJobs());
