import { show } from '../../../../base/errors.js';
import type { Size } from '../../../../geometry/rect.js';
import { isObject, type Geometry, type Json } from '../../types.js';
import { readSvg, type Measure } from './readSvg.js';
import { DOT_SIDE } from './types.js';

export const REGION = /(?:^|[#&])xywh=([^&]*)/i;

export const listed = (value: unknown): unknown[] =>
  Array.isArray(value) ? value : value === undefined || value === null ? [] : [value];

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
  const isDot = width === height && (!width || width === DOT_SIDE);
  return isDot ? { type: 'point', x, y } : { type: 'rect', x, y, width, height };
}

interface Reader {
  reads: (selector: Json) => boolean;
  read: (selector: Json, measure: Measure) => Geometry;
}

/** From the most exact. A list of selectors says one thing in several ways, as with a box beside an outline. */
const READERS: Reader[] = [
  {
    reads: ({ type }) => type === 'SvgSelector',
    read({ value }, measure) {
      if (typeof value !== 'string')
        throw new Error('its SVG selector has no value. One in another file is not fetched.');
      return readSvg(value, measure);
    },
  },
  {
    reads: ({ type, x }) => type === 'PointSelector' && x !== undefined,
    read: ({ x, y }) => ({ type: 'point', x, y }) as Geometry,
  },
  {
    reads: ({ type, value }) => type === 'FragmentSelector' && REGION.test(String(value)),
    read: ({ value }, { size }) => readRegion(REGION.exec(String(value))![1]!, size),
  },
  {
    reads: ({ type, region }) => /^(iiif:)?ImageApiSelector$/.test(String(type)) && String(region).includes(','),
    read: ({ region }, { size }) => readRegion(String(region), size),
  },
];

export const isSpatial = (selector: Json) => READERS.some((reader) => reader.reads(selector));

/** The selectors that say where, including those inside a choice, or inside one for a page or a time. */
export function spatialIn(selectors: unknown): Json[] {
  if (Array.isArray(selectors)) return selectors.filter(isObject).flatMap(spatialIn);
  if (!isObject(selectors)) return [];
  return isSpatial(selectors) ? [selectors] : spatialIn(selectors.refinedBy ?? selectors.items);
}

export function readSelectors(selectors: unknown, measure: Measure): Geometry {
  const spatial = spatialIn(selectors);
  const reader = READERS.find(({ reads }) => spatial.some(reads))!;
  const selector = spatial.find(reader.reads)!;
  if (spatialIn(selector.refinedBy).length) throw new Error('it selects a region within a region, which is not read.');
  return reader.read(selector, measure);
}
