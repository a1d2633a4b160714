import { shareClient, type JobClient } from '../../../base/workers/jobClient.js';
import { createJobs, type Jobs } from './jobs.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

export type Decoder = JobClient<Jobs>;

export const borrowDecoder = /* @__PURE__ */ shareClient(script, createJobs);
