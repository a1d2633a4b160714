import { show } from '../../base/errors.js';
import type { Size } from '../../geometry/rect.js';
import { isObject, type Geometry, type Json } from '../types.js';
import { readSvg, writeSvg } from './svg.js';

const REGION = /(?:^|[#&])xywh=([^&]*)/i;

export const listed = (value: unknown): unknown[] => (value === undefined || value === null ? [] : [value].flat());

export const fragmentSelector = (value: string): Json => ({
  type: 'FragmentSelector',
  conformsTo: 'http://www.w3.org/TR/media-frags/',
  value,
});

function readRegion(region: string, size: Size | undefined): Geometry {
  const [, unit = '', list = ''] = /^(?:(pixel|percent|pct):)?(.*)$/is.exec(region.replace(/%2c/gi, ','))!;
  const numbers = list.split(',').map((one) => (one.trim() ? Number(one) : NaN));
  if (numbers.length !== 4 || numbers.some(Number.isNaN))
    throw new Error(`its region is ${show(region)}, which is not four numbers.`);
  const isPercent = /^(percent|pct)$/i.test(unit);
  if (isPercent && !size) throw new Error('its region is in percent. Give loadShapes the picture’s size.');
  const inPixels = (value: number, i: number) =>
    isPercent ? (value * (i % 2 ? size!.height : size!.width)) / 100 : value;
  const [x, y, width, height] = numbers.map(inPixels) as [number, number, number, number];
  return width || height ? { type: 'rect', x, y, width, height } : { type: 'point', x, y };
}

interface Reader {
  reads: (selector: Json) => boolean;
  read: (selector: Json, size: Size | undefined) => Geometry;
}

/** From the most exact. A list of selectors says one thing in several ways, as with a box beside an outline. */
const READERS: Reader[] = [
  {
    reads: ({ type }) => type === 'SvgSelector',
    read({ value }, size) {
      if (typeof value !== 'string')
        throw new Error('its SVG selector has no value. One in another file is not fetched.');
      return readSvg(value, size);
    },
  },
  {
    reads: ({ type, x }) => type === 'PointSelector' && x !== undefined,
    read: ({ x, y }) => ({ type: 'point', x, y }) as Geometry,
  },
  {
    reads: ({ type, value }) => type === 'FragmentSelector' && REGION.test(String(value)),
    read: ({ value }, size) => readRegion(REGION.exec(String(value))![1]!, size),
  },
  {
    reads: ({ type, region }) => /^(iiif:)?ImageApiSelector$/.test(String(type)) && String(region).includes(','),
    read: ({ region }, size) => readRegion(String(region), size),
  },
];

const isSpatial = (selector: Json) => READERS.some((reader) => reader.reads(selector));

/** The selectors that say where, including those inside a choice, or inside one for a page or a time. */
export const spatialIn = (selectors: unknown): Json[] =>
  listed(selectors)
    .filter(isObject)
    .flatMap((one) => (isSpatial(one) ? [one] : spatialIn(one.refinedBy ?? one.items)));

export function readSelectors(selectors: unknown, size: Size | undefined): Geometry {
  const spatial = spatialIn(selectors);
  const reader = READERS.find(({ reads }) => spatial.some(reads))!;
  const selector = spatial.find(reader.reads)!;
  if (spatialIn(selector.refinedBy).length) throw new Error('it selects a region within a region, which is not read.');
  return reader.read(selector, size);
}

export function writeSelectors(geometry: Geometry): Json[] {
  if (geometry.type === 'point' && !geometry.parts) {
    const { x, y } = geometry;
    // Annotorious reads only the first, and has no points.
    return [fragmentSelector(`xywh=pixel:${x},${y},0,0`), { type: 'PointSelector', x, y }];
  }
  if (geometry.type === 'rect' && !geometry.rotation)
    return [fragmentSelector(`xywh=pixel:${geometry.x},${geometry.y},${geometry.width},${geometry.height}`)];
  return [{ type: 'SvgSelector', value: writeSvg(geometry) }];
}

/** Puts new selectors in place of the old spatial ones, and keeps all else that those said. */
export function replaceSpatial(old: unknown, fresh: Json[]): unknown {
  const all = listed(old);
  const own = all.filter(isObject).filter(isSpatial);
  const renewed = all.flatMap((one) => {
    if (!isObject(one) || !spatialIn(one).length) return [one];
    if (!isSpatial(one)) {
      const inner = one.refinedBy ? 'refinedBy' : 'items';
      return [{ ...one, [inner]: replaceSpatial(one[inner], fresh) }];
    }
    const rest = one.type === 'FragmentSelector' && String(one.value).replace(REGION, '').replace(/^&/, '');
    return rest ? [fragmentSelector(rest)] : [];
  });
  const needsFresh = own.length > 0 || !spatialIn(all).length;
  const added = needsFresh ? fresh.map((one) => ({ ...own.find(({ type }) => type === one.type), ...one })) : [];
  const selectors = [...added, ...renewed];
  return selectors.length > 1 || Array.isArray(old) ? selectors : selectors[0];
}
