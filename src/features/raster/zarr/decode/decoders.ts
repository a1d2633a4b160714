import type { WorkerKind } from '../../../../base/workers/pool.js';
import type { ChunkFormat } from '../array.js';
import { createZarrJobs } from './jobs.js';

export type ZarrJobs = ReturnType<typeof createZarrJobs>;

const createJobs = () => createZarrJobs(() => import('zarrita'));

const COMMON = { name: 'Zarr', script: () => import('./workers/common.ts?script'), createJobs };
const BY_CODEC = new Map<string, WorkerKind<ZarrJobs>>([
  ['blosc', { name: 'Blosc', script: () => import('./workers/blosc.ts?script'), createJobs }],
  ['lz4', { name: 'LZ4', script: () => import('./workers/lz4.ts?script'), createJobs }],
  ['zstd', { name: 'Zstd', script: () => import('./workers/zstd.ts?script'), createJobs }],
]);

export const workerFor = ({ codecs }: ChunkFormat): WorkerKind<ZarrJobs> =>
  codecs.map((codec) => BY_CODEC.get(codec)).find(Boolean) ?? COMMON;
