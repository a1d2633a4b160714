// Damages the metadata of good files, and expects each to open sanely or to be refused with an error of ours.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { omeXml, valueDirectory, writeTiff } from '../../../scripts/imagery/writeTiff.js';
import { TiledCanvasError } from '../../../src/base/errors.js';
import { openTiff } from '../../../src/features/raster/tiff/tiffSource.js';
import { openZarr } from '../../../src/features/raster/zarr/zarrSource.js';

const { signal } = new AbortController();
const BOTH = new Set(['opened', 'refused']);
const RUNS = { seed: 20_261_224, numRuns: 250 };

async function expectSaneOrRefused(opening) {
  try {
    const raster = await opening;
    const { levels, channels, shown, mostPlanes } = raster;
    const sizes = levels.flatMap(({ width, height, block }) => [width, height, block.width, block.height]);
    const counts = [...sizes, levels.length, channels.length, shown.length, mostPlanes.z, mostPlanes.t];
    expect(counts.filter((count) => !(Number.isInteger(count) && count > 0))).toEqual([]);
    expect(shown.filter((index) => !channels[index])).toEqual([]);
    expect(channels.filter(({ range }) => range && !(range[0] < range[1]))).toEqual([]);
    await raster.count().finally(() => raster.close());
    return 'opened';
  } catch (error) {
    // A fault in a reader would show as the engine's own complaint.
    if (!(error instanceof TiledCanvasError) || error.cause instanceof TypeError) throw error;
    return 'refused';
  }
}

async function fuzz(arbitrary, open) {
  const outcomes = new Set();
  await fc.assert(
    fc.asyncProperty(arbitrary, async (damage) => void outcomes.add(await expectSaneOrRefused(open(damage)))),
    RUNS,
  );
  return outcomes;
}

const page = (tags, width = 4) =>
  valueDirectory({ width, height: width, Type: Uint16Array, value: () => 1, tile: 4, tags });
const TIFFS = {
  plain: [
    {
      ...page({ 42_112: '<Item name="STATISTICS_MINIMUM" sample="0">1</Item>', 34_735: [1, 1, 0, 1, 1024, 0, 1, 2] }),
      children: [page({ 254: 1 }, 2)],
    },
    page(),
  ],
  OME: [
    page({ 270: omeXml({ SizeZ: 2, channels: [{ Color: 255 }], inside: '<TiffData IFD="0" PlaneCount="2"/>' }) }),
    page(),
  ],
  ImageJ: [
    page({
      270: 'ImageJ=1\nimages=2\nchannels=2\nmin=1\nmax=9',
      50_838: [12, 16],
      50_839: 'IJIJrang\0\0\0\x010123456789abcdef',
    }),
    page(),
  ],
  QPTIFF: [
    page({ 270: '<PerkinElmer-QPI-ImageDescription><ImageType>FullResolution</ImageType><Color>1,2,3</Color>' }),
  ],
  Leica: [
    page({
      270: '<scn a="leica-microsystems.com/scn"><collection sizeX="9"><image><pixels><dimension ifd="0" c="0"/></pixels></image></collection></scn>',
    }),
  ],
  Philips: [
    page({ 270: 'ObjectType="DPUfsImport" ObjectType="PixelDataRepresentation" Name="DICOM_PIXEL_SPACING">"0.5"' }),
  ],
  Aperio: [page({ 270: 'Aperio|MPP = 0.5' }), page({}, 2)],
  Ventana: [page({ 270: 'level=0', 700: '<iScan ScanRes="1"/>' })],
  NDPI: [page({ 65_421: 20 }), page({ 65_421: 5 }, 2)],
};
const newByte = fc.oneof(fc.nat(255), fc.constantFrom(0, 1, 2, 255, ...new TextEncoder().encode('09-<>"')));

test.each(Object.keys(TIFFS))('a damaged %s TIFF', async (kind) => {
  const good = writeTiff(TIFFS[kind]);
  expect(await expectSaneOrRefused(openTiff(new Blob([good]), 0, { signal }))).toBe('opened');
  const changes = fc.array(fc.tuple(fc.nat(good.length - 1), newByte), { minLength: 1, maxLength: 5 });
  const damaged = (list) => new Blob([list.reduce((bytes, [at, byte]) => bytes.with(at, byte), good)]);
  expect(await fuzz(changes, (list) => openTiff(damaged(list), 0, { signal }))).toEqual(BOTH);
});

const ome = {
  multiscales: [
    {
      axes: [{ name: 'c', type: 'channel' }, { name: 'y' }, { name: 'x', unit: 'meter' }],
      datasets: [{ path: '0', coordinateTransformations: [{ type: 'scale', scale: [1, 1, 1] }] }],
    },
  ],
  omero: { channels: [{ active: true, color: 'FF0000', window: { start: 0, end: 9 } }], rdefs: { defaultZ: 0 } },
};
const sharding = { chunk_shape: [1, 4, 4], codecs: [{ name: 'bytes' }], index_codecs: [{ name: 'bytes' }] };
const STORES = {
  2: {
    '.zattrs': ome,
    '0/.zarray': { shape: [2, 8, 8], chunks: [1, 4, 4], dtype: '<u2', compressor: { id: 'zlib' }, fill_value: 0 },
  },
  3: {
    'zarr.json': { attributes: { ome } },
    '0/zarr.json': {
      shape: [2, 8, 8],
      data_type: 'float32',
      fill_value: '0x7fc00000',
      chunk_grid: { configuration: { chunk_shape: [1, 8, 8] } },
      codecs: [{ name: 'sharding_indexed', configuration: sharding }],
    },
  },
};

const pathsIn = (value) =>
  typeof value === 'object'
    ? Object.keys(value).flatMap((key) => [[key], ...pathsIn(value[key]).map((path) => [key, ...path])])
    : [];

function openChanged(files, [path, value]) {
  const copy = structuredClone(files);
  path.slice(0, -1).reduce((holder, key) => holder[key], copy)[path.at(-1)] = value;
  const fetch = async (url) => {
    const json = copy[url.slice('/a/'.length)];
    if (json === undefined) throw new TiledCanvasError('http', 'Not found', { status: 404 });
    return { url, data: new Blob([JSON.stringify(json)]) };
  };
  return openZarr('/a', 0, { signal, fetch });
}

test.each([2, 3])('a damaged store of Zarr %d', async (version) => {
  const wrong = fc.oneof(
    fc.jsonValue({ maxDepth: 1 }),
    fc.constantFrom(undefined, 0, -1, 1e300, '', [], [[]], '__proto__'),
  );
  const change = fc.tuple(fc.constantFrom(...pathsIn(STORES[version])), wrong);
  expect(await fuzz(change, (one) => openChanged(STORES[version], one))).toEqual(BOTH);
});
