import { serveJobs } from '../../../../../base/workers/serve.js';
import { createTiffJobs } from '../jobs.js';

serveJobs(createTiffJobs(() => import('../../codecs/zstd.js')));
