import { serveJobs } from '../../../base/workers/serve.js';
import { createMeshJobs } from './jobs.js';

serveJobs(createMeshJobs());
