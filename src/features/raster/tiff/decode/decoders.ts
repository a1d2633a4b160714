import type { WorkerKind } from '../../../../base/workers/pool.js';
import { buffersFilledBy, Workers } from '../../../../base/workers/workers.js';
import type { PixelFormat } from '../format.js';
import { Compression, JPEG_2000 } from '../tags.js';
import type { EncodedBlock } from './encoded.js';
import { browserDecodes } from './inBrowser.js';
import { createTiffJobs } from './jobs.js';
// oxlint-disable-next-line import/default -- the build makes this export
import common from './workers/common.ts?script';

type Jobs = ReturnType<typeof createTiffJobs>;

// Each large codec has a worker of its own, which also does all that the common one does.
const WORKERS = {
  common: { name: 'TIFF', script: common, createJobs: () => createTiffJobs() },
  jpeg2000: {
    name: 'JPEG 2000',
    script: () => import('./workers/jpeg2000.ts?script'),
    createJobs: () => createTiffJobs(() => import('../codecs/jpeg2000.js')),
  },
  jpeg: {
    name: 'JPEG of two or four samples',
    script: () => import('./workers/jpeg.ts?script'),
    createJobs: () => createTiffJobs(() => import('../codecs/jpeg.js')),
  },
  lerc: {
    name: 'LERC',
    script: () => import('./workers/lerc.ts?script'),
    createJobs: () => createTiffJobs(() => import('../codecs/lerc.js')),
  },
  zstd: {
    name: 'Zstd',
    script: () => import('./workers/zstd.ts?script'),
    createJobs: () => createTiffJobs(() => import('../codecs/zstd.js')),
  },
} satisfies Record<string, WorkerKind<Jobs>>;

function workerFor(format: PixelFormat): WorkerKind<Jobs> {
  const { compression } = format;
  if (JPEG_2000.includes(compression)) return WORKERS.jpeg2000;
  if (compression === Compression.jpeg && !browserDecodes(format)) return WORKERS.jpeg;
  if (compression === Compression.lerc) return WORKERS.lerc;
  return compression === Compression.zstd ? WORKERS.zstd : WORKERS.common;
}

const handOver = ({ chunks }: EncodedBlock) => buffersFilledBy(chunks.flatMap(({ planes }) => planes));

/** Decodes one file's blocks, each in a worker of the kind that its compression calls for. */
export class Decoders {
  private readonly workers = new Workers();

  /** Starts a worker while the first blocks are on their way. */
  constructor(format: PixelFormat) {
    this.workers.warmUp(workerFor(format));
  }

  decode<Job extends keyof Jobs>(
    job: Job,
    format: PixelFormat,
    read: () => Promise<EncodedBlock>,
    signal: AbortSignal,
  ) {
    return this.workers.run(workerFor(format), job, read, { signal, handOver });
  }

  release(): void {
    this.workers.release();
  }
}
