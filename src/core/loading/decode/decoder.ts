import type { WorkerKind } from '../../../base/workers/pool.js';
import type { Jobs } from './jobs.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

/** It downloads and decodes tiles. The browser does that on threads of its own, so one worker is enough. */
export const DECODER: WorkerKind<Jobs> = {
  name: 'images',
  script,
  createJobs: () => import('./jobs.js').then(({ createJobs }) => createJobs()),
  isSingle: true,
};
