import { wholeBetween } from '../../../base/checks.js';
import { fileError } from '../../../base/errors.js';
import type { Fields } from '../../../base/files/descriptor.js';
import type { ZarrStore } from './store.js';

export type ZarrVersion = 2 | 3;

export interface Group {
  store: ZarrStore;
  version: ZarrVersion;
  /** OME's part of its attributes. */
  attributes: Fields;
}

export interface ZarrImage extends Group {
  multiscale: Fields;
  images: number;
}

const MOST_SERIES_SOUGHT = 256;

async function readGroup(store: ZarrStore, version: ZarrVersion): Promise<Group | undefined> {
  const { fields } = (await store.json(version === 3 ? 'zarr.json' : '.zattrs')) ?? {};
  const all = version === 3 ? fields?.child('attributes') : fields;
  return all && { store, version, attributes: all.has('ome') ? all.child('ome') : all };
}

/** Both are asked for at once. An object store may refuse a name that it lacks, and a site may answer with its home page. */
async function openGroup(store: ZarrStore): Promise<Group> {
  const tried = await Promise.allSettled([readGroup(store, 3), readGroup(store, 2)]);
  for (const result of tried) if (result.status === 'fulfilled' && result.value) return result.value;
  for (const result of tried) if (result.status === 'rejected') throw result.reason;
  throw fileError('format', store.url, 'is no OME-Zarr folder: it has neither zarr.json nor .zattrs.');
}

/** The series of a store that bioformats2raw wrote, which are listed or else numbered from 0. */
async function listSeries({ store, version }: Group): Promise<string[]> {
  const listed = (await readGroup(store.child('OME'), version))?.attributes.list('series').map(String) ?? [];
  if (listed.length) return listed;
  while (listed.length < MOST_SERIES_SOUGHT && (await readGroup(store.child(String(listed.length)), version)))
    listed.push(String(listed.length));
  return listed;
}

function pick<T>(all: T[], image: number, { attributes }: Group): T {
  if (!all.length)
    throw attributes.error('has no "multiscales", so it is no OME-Zarr image. Give the URL of the image’s own folder.');
  return all[wholeBetween('The image of zarrSource', image, 0, all.length - 1)]!;
}

export async function openImage(store: ZarrStore, image: number): Promise<ZarrImage> {
  const root = await openGroup(store);
  const { attributes, version } = root;
  if (attributes.has('plate')) {
    const well = attributes.child('plate').children('wells')[0]?.text('path') ?? 'A/1';
    throw attributes.error(`is a plate of wells. Give the URL of one, such as ${store.child(well).url}`);
  }
  const own = attributes.children('multiscales');
  if (own.length) return { ...root, multiscale: pick(own, image, root), images: own.length };

  const paths = attributes.has('bioformats2raw.layout')
    ? await listSeries(root)
    : attributes
        .child('well')
        .children('images')
        .map((field) => field.label('path') ?? '');
  const path = pick(paths, image, root);
  const group = await readGroup(store.child(path), version);
  if (!group) throw attributes.error(`lists an image at ${path}, which is not there.`);
  return { ...group, multiscale: pick(group.attributes.children('multiscales'), 0, group), images: paths.length };
}
