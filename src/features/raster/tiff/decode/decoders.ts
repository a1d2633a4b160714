import { ignore } from '../../../../base/errors.js';
import { buffersFilledBy, LazyClients, type LazyWorker } from '../../../../base/workers/lazyClients.js';
import type { Block } from '../../model/raster.js';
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
  common: { name: 'TIFF', script: async () => ({ default: common }), createJobs: () => createTiffJobs() },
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
} satisfies Record<string, LazyWorker<Jobs>>;

function workerFor(format: PixelFormat): LazyWorker<Jobs> {
  const { compression } = format;
  if (JPEG_2000.includes(compression)) return WORKERS.jpeg2000;
  if (compression === Compression.jpeg && !browserDecodes(format)) return WORKERS.jpeg;
  if (compression === Compression.lerc) return WORKERS.lerc;
  return compression === Compression.zstd ? WORKERS.zstd : WORKERS.common;
}

const ownedBy = ({ chunks }: EncodedBlock) => buffersFilledBy(chunks.flatMap(({ planes }) => planes));

/** Decodes one file's blocks, each in the worker that its compression calls for. */
export class Decoders extends LazyClients<Jobs> {
  /** Starts the worker while the first blocks are on their way. */
  warmUp(format: PixelFormat): void {
    this.get(workerFor(format)).catch(ignore);
  }

  async toPicture(block: EncodedBlock, signal: AbortSignal): Promise<ImageBitmap> {
    return (await this.get(workerFor(block.format))).run('toPicture', block, signal, ownedBy(block));
  }

  async toValues(block: EncodedBlock, signal: AbortSignal): Promise<Block> {
    return (await this.get(workerFor(block.format))).run('toValues', block, signal, ownedBy(block));
  }
}
