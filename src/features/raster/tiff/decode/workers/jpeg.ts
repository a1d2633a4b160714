import { serveJobs } from '../../../../../loading/jobs/serve.js';
import { createTiffJobs } from '../jobs.js';

serveJobs(createTiffJobs(() => import('../../codecs/jpeg.js')));
