import { serveJobs } from '../../../loading/jobs/serve.js';
import { createMeshJobs } from './jobs.js';

serveJobs(createMeshJobs());
