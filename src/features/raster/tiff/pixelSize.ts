import { toMetres } from '../model/stated.js';
import type { Directory } from './directory.js';
import { Tag } from './tags.js';

const GeoKey = { model: 1024, projection: 3072, linearUnit: 3076 };
const GEOGRAPHIC = 2;
const WEB_MERCATOR = 3857;
const EARTH_RADIUS = 6_378_137;
/** Metres, by EPSG's code for the unit. */
const LINEAR_UNITS: Record<number, number> = { 9001: 1, 9002: 0.3048, 9003: 1200 / 3937 };
/** Below this, a resolution is a writer's default, such as 72 dots an inch. */
const COARSEST_REAL_METRES = 0.0254 / 99;

/** The UTM zones on WGS 84, NAD83 and ETRS89, which are all in metres. */
const isUtm = (code: number) => [326, 327, 258].includes(Math.floor(code / 100)) || (code > 26_900 && code <= 26_923);

/** On the ground, from west to east, in the middle of the picture. */
async function readGeoSize(directory: Directory): Promise<number | undefined> {
  const [[across = NaN, down = NaN], [, tiedRow = 0, , , tiedY = NaN], table] = await Promise.all([
    directory.numbers(Tag.geoPixelScale, 0, 2),
    directory.numbers(Tag.geoTiepoint, 0, 6),
    directory.numbers(Tag.geoKeys),
  ]);
  const key = (id: number) => table.find((_, at) => at > 4 && at % 4 === 3 && table[at - 3] === id) ?? 0;
  const middleY = tiedY - (directory.height / 2 - tiedRow) * down;
  const radians = Math.PI / 180;
  if (key(GeoKey.model) === GEOGRAPHIC)
    return toMetres(across * radians * EARTH_RADIUS * Math.cos(middleY * radians), 'm');
  if (key(GeoKey.projection) === WEB_MERCATOR) return toMetres(across / Math.cosh(middleY / EARTH_RADIUS), 'm');
  return toMetres(across * (LINEAR_UNITS[key(GeoKey.linearUnit)] ?? (isUtm(key(GeoKey.projection)) ? 1 : NaN)), 'm');
}

/** A pixel's width in metres, from GeoTIFF's tags or the resolution. */
export async function readPixelSize(directory: Directory): Promise<number | undefined> {
  if (directory.has(Tag.geoKeys)) return readGeoSize(directory);
  const [perUnit = NaN] = await directory.numbers(Tag.xResolution, 0, 1);
  const metres = toMetres(1 / perUnit, ['', '', 'inch', 'cm'][directory.single(Tag.resolutionUnit) ?? 2]);
  return metres && metres < COARSEST_REAL_METRES ? metres : undefined;
}
