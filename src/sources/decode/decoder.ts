import { JobClient } from './jobClient.js';
import { createJobs, type Jobs } from './jobs.js';
// oxlint-disable-next-line import/default -- the build makes this export
import script from './worker.ts?script';

export type Decoder = JobClient<Jobs>;

let shared: Decoder | undefined;
let users = 0;

/** All canvases share one worker, which ends with the last of them. */
export function borrowDecoder(): { decoder: Decoder; release: () => void } {
  const decoder = (shared ??= new JobClient(script, createJobs));
  users++;
  const release = () => {
    if (--users) return;
    decoder.dispose();
    shared = undefined;
  };
  return { decoder, release };
}
