import { serveJobs } from '../../../loading/jobs/serve.js';
import { createShapeJobs } from './jobs.js';

serveJobs(createShapeJobs());
