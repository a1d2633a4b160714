import { open, registry, root } from 'zarrita';
import { serveJobs } from '../../../../base/workers/serve.js';
import { createZarrJobs } from './jobs.js';

/** The body of a worker. It holds only the large codecs that it is given: `scripts/inlineScript.js` leaves zarrita's out. */
export function serveChunks(codecs: Record<string, unknown>): void {
  for (const [name, codec] of Object.entries(codecs))
    for (const prefix of ['', 'numcodecs.']) registry.set(prefix + name, () => codec as never);
  serveJobs(createZarrJobs(async () => ({ open, root })));
}
