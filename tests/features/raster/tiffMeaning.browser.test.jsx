// What a TIFF shows with no props, by what its metadata says.
import { tiffSource } from 'react-tiled-canvas/tiff';
import { expect, test, vi } from 'vitest';
import { bytesOf, omeXml, writeTiff } from '../../../scripts/imagery/writeTiff.js';
import { added, asRgb, directory, showLayer, tiffOf } from '../../support/measured.jsx';
import { coloursOf, expectSame, pixelAt, pixelsOf } from '../../support/pixels.js';
import { valueAt } from '../../support/values.js';

const SMALL = { width: 60, height: 40 };
const small = { size: [60, 40] };
const plane = (c, z, t, tags) => directory({ ...SMALL, value: (x, y) => valueAt(x, y, c, z, t), tags });
const described = (description, [first, ...rest], tags) => [
  { ...first, tags: { ...first.tags, 270: description, ...tags } },
  ...rest,
];
const flat = (rgb, options) =>
  directory({
    Type: Uint8Array,
    samples: 3,
    value: (x, y, i) => rgb[i],
    ...options,
    tags: { 262: 2, ...options?.tags },
  });
const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];
const opaque = (rgb) => [...rgb, 255].join();
const shows = (layer) => coloursOf(pixelsOf(layer)).filter((colour) => colour.endsWith(',255'));
const gdal = (items) =>
  `<GDALMetadata>${Object.entries(items)
    .map(([name, value]) => `<Item name="${name}" sample="0">${value}</Item>`)
    .join('')}</GDALMetadata>`;

test.each([
  ['GDAL’s statistics', { 42_112: gdal({ STATISTICS_MINIMUM: 100, STATISTICS_MAXIMUM: '3.5e3' }) }, [100, 3500]],
  ['MinSampleValue and MaxSampleValue', { 280: 50, 281: 4095 }, [50, 4095]],
  ['SMinSampleValue and SMaxSampleValue', { 340: Float64Array.of(7), 341: Float64Array.of(900) }, [7, 900]],
  ['ImageJ’s min and max', { 270: 'ImageJ=1.54f\nmin=20.0\nmax=2000.5\n' }, [20, 2000.5]],
  ['OME’s significant bits', { 270: omeXml({ Type: 'uint16', SignificantBits: 12 }) }, [0, 4095]],
])('the range is taken from %s', async (_, tags, range) => {
  const layer = await showLayer({ source: tiffOf([directory({ tags })]) });
  expect(layer.infos[0].channels).toEqual([{ name: 'Channel 1', color: '#ffffff', range }]);
  expectSame(pixelsOf(layer), added([{ value: valueAt, range }]), 1);
});

test.each([
  ['dim values with hot pixels', (x, y) => (x === y && x < 50 ? 65_535 : 100 + x), {}, [100, 699]],
  ['a MaxSampleValue that is only the type’s', (x) => x, { 281: 65_535 }, [0, 599]],
  ['bright values that lie close together', (x) => 30_000 + x, {}, [30_000, 30_599]],
  ['a few specks on nothing', (x, y) => (x < 9 && y < 9 ? 12 : 0), {}, [0, 12]],
  ['one value', () => 500, {}, [0, 500]],
  ['a photograph', (x) => 100 * x, {}, [0, 65_535]],
  ['a map with those values', (x) => 100 * x + 1, { 42_113: '0' }, [1, 59_901]],
])('with none stated, %s get a range that shows them', async (_, value, tags, range) => {
  const layer = await showLayer({ source: tiffOf([directory({ value, tags })]) });
  expect(layer.infos[0].channels[0].range).toEqual(range);
  expectSame(pixelsOf(layer), added([{ value, range }]), 1);
});

test('finding a range reads a bounded part of a large file', async () => {
  const { tags, chunks } = directory({ width: 256, height: 256, tile: 256 });
  const bytes = writeTiff([
    { tags: { ...tags, 256: 25_600, 257: 25_600 }, chunks: Array.from({ length: 1e4 }, () => chunks[0]) },
  ]);
  const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
  const canvas = { size: [50, 50], defaultView: { x: 100, y: 100, zoom: 1 }, cache: { margin: 0 } };
  const layer = await showLayer({ source: tiffSource(new Blob([bytes])) }, canvas);
  expect(layer.infos[0].channels[0].range[1]).toBeGreaterThan(3900);
  expect(reads.mock.calls.length).toBeLessThan(16);
});

test('dim RGB shares one range, so that its colours hold', async () => {
  const value = (x, y, i) => x * (i + 1);
  const layer = await showLayer({ source: tiffOf([directory({ samples: 3, value, tags: { 262: 2 } })]) });
  expect(layer.infos[0].channels.map(({ name, range }) => [name, range])).toEqual(
    ['Red', 'Green', 'Blue'].map((name) => [name, [0, 1797]]),
  );
  expect(pixelAt(pixelsOf(layer), 599, 0)).toEqual([85, 170, 255, 255]);
});

test.each(
  [1, 3, 7, 10, 12, 14, 24, 31].flatMap((bits) => [
    [bits, 1],
    [bits, 2],
  ]),
)('samples of %d bits in format %d are unpacked', async (bits, format) => {
  const stored = (x, y) => ((x + 5 * y) * 2_654_435_761) % 2 ** bits;
  const row = (y) =>
    [0, 1, 2, 3, 4]
      .map((x) => stored(x, y).toString(2).padStart(bits, '0'))
      .join('')
      .match(/.{1,8}/g);
  const chunk = Uint8Array.from([0, 1].flatMap(row), (byte) => Number.parseInt(byte.padEnd(8, '0'), 2));
  const layer = await showLayer({
    source: tiffOf([{ tags: { 256: 5, 257: 2, 258: bits, 262: 1, 339: format }, chunks: [chunk] }]),
  });
  const signed = (value) => (format === 2 && value >= 2 ** (bits - 1) ? value - 2 ** bits : value);
  for (const [x, y] of [
    [1, 0],
    [4, 0],
    [0, 1],
    [3, 1],
  ])
    expect(await layer.read({ x, y })).toEqual([signed(stored(x, y))]);
});

test('half floats are read, and a predictor means nothing without compression', async () => {
  const chunks = [bytesOf(Uint16Array.of(0x3c00, 0xc100, 0x0001))];
  const layer = await showLayer({ source: tiffOf([{ tags: { 256: 3, 257: 1, 258: 16, 317: 2, 339: 3 }, chunks }]) });
  expect(await Promise.all([0, 1, 2].map((x) => layer.read({ x, y: 0 })))).toEqual([[1], [-2.5], [2 ** -24]]);
});

test.each(['XYCZT', 'XYZCT', 'XYTZC', 'XYCTZ'])('OME’s planes follow the order %s', async (DimensionOrder) => {
  const sizes = { C: 3, Z: 2, T: 4 };
  const planes = Array.from({ length: 24 }, (_, i) => {
    const at = {};
    DimensionOrder.slice(2)
      .split('')
      .reduce((rest, axis) => ((at[axis] = rest % sizes[axis]), Math.floor(rest / sizes[axis])), i);
    return plane(at.C, at.Z, at.T);
  });
  const xml = omeXml({ DimensionOrder, SizeC: 3, SizeZ: 2, SizeT: 4, Type: 'uint16', SignificantBits: 12 });
  const layer = await showLayer({ source: tiffOf(described(xml, planes)), plane: { z: 1, t: 2 } }, small);
  expect(layer.infos[0].planes).toEqual({ z: 2, t: 4 });
  expectSame(pixelsOf(layer), asRgb([0, 4095], 1, 2, SMALL), 1);
});

test('OME’s TiffData, signed colours, names and pixel size are read', async () => {
  const channels = [
    { Name: 'Actin &amp; DNA', Color: -16_776_961 },
    { Color: 16_711_935 },
    { Fluor: 'DAPI', Color: 65_535 },
  ];
  const inside = [2, 0, 1]
    .map((c, ifd) => `<TiffData FirstC="${c}" IFD="${ifd}"><UUID>urn:uuid:own</UUID></TiffData>`)
    .join('');
  const xml = omeXml({
    channels,
    inside,
    Type: 'uint16',
    SignificantBits: 12,
    PhysicalSizeX: 250,
    PhysicalSizeXUnit: 'nm',
  });
  const layer = await showLayer(
    {
      source: tiffOf(
        described(
          xml,
          [2, 0, 1].map((c) => plane(c)),
        ),
      ),
    },
    small,
  );
  expect(layer.infos[0]).toMatchObject({
    channels: [
      { name: 'Actin & DNA', color: '#ff0000' },
      { name: 'Channel 2', color: '#00ff00' },
      { name: 'DAPI', color: '#0000ff' },
    ],
    metresPerPixel: 2.5e-7,
  });
  expectSame(pixelsOf(layer), asRgb([0, 4095], 0, 0, SMALL), 1);
});

test('OME’s second image is no level of the first', async () => {
  const rgb = { SizeC: 3, channels: [{ SamplesPerPixel: 3 }] };
  const xml = omeXml({ ...rgb, inside: '<TiffData IFD="0"/>' }, { ...rgb, inside: '<TiffData IFD="1"/>' });
  const directories = described(xml, [flat(RED, { tile: 128 }), flat(GREEN, { width: 300, height: 200, tile: 128 })]);
  for (const [image, colour, width] of [
    [0, RED, 600],
    [1, GREEN, 300],
  ]) {
    const layer = await showLayer({ source: tiffOf(directories, { image }) }, { size: [150, 100] });
    expect([shows(layer), layer.infos[0]]).toMatchObject([[opaque(colour)], { images: 2, width }]);
  }
});

test('opening a stack of 1,000 planes reads only the first', async () => {
  const planes = Array.from({ length: 1000 }, (_, z) => directory({ width: 30, height: 20, value: (x) => x + z }));
  const blob = new Blob([writeTiff(described(omeXml({ SizeZ: 1000 }), planes))]);
  const reads = vi.spyOn(Blob.prototype, 'arrayBuffer');
  const layer = await showLayer({ source: tiffSource(blob) });
  expect(reads.mock.calls.length).toBeLessThan(4);
  layer.set({ plane: { z: 999 } });
  expect([layer.infos[0].planes.z, await layer.read({ x: 5, y: 0 })]).toEqual([1000, [1004]]);
});

test('ImageJ’s ranges and tables give each channel its look, also with one directory for all planes', async () => {
  const lut = (part) => new Uint8Array(768).map((_, i) => (i >> 8 === part ? i : 0));
  const header = new TextEncoder().encode('IJIJrang\0\0\0\x01luts\0\0\0\x02');
  const entries = [header, bytesOf(Float64Array.of(0, 1000, 1000, 3000)), lut(2), lut(0)];
  const tags = {
    50_838: entries.map(({ length }) => length),
    50_839: Uint8Array.from(entries.flatMap((entry) => [...entry])),
    282: 4,
  };
  const planes = [0, 1].flatMap((z) => [0, 1].map((c) => plane(c, z)));
  const inOne = { ...planes[0], chunks: [Uint8Array.from(planes.flatMap(({ chunks }) => [...chunks[0]]))] };
  for (const directories of [planes, [inOne]]) {
    const description = 'ImageJ=1.54f\nimages=4\nchannels=2\nslices=2\nunit=micron\n';
    const layer = await showLayer(
      { source: tiffOf(described(description, directories, tags)), plane: { z: 1 } },
      small,
    );
    const expected = [
      { value: (x, y) => valueAt(x, y, 0, 1), rgb: BLUE, range: [0, 1000] },
      { value: (x, y) => valueAt(x, y, 1, 1), rgb: RED, range: [1000, 3000] },
    ];
    expectSame(pixelsOf(layer), added(expected, SMALL), 1);
    expect(layer.infos[0]).toMatchObject({ planes: { z: 2, t: 1 }, metresPerPixel: 2.5e-7 });
  }
});

test('QPTIFF’s channels have their names and colours, at each level', async () => {
  const page = (type, name, colour, width, value) => {
    const xml = `<PerkinElmer-QPI-ImageDescription><ImageType>${type}</ImageType><Name>${name}</Name><Color>${colour}</Color>`;
    return directory({ width, height: width, value: () => value, tags: { 270: xml } });
  };
  const both = (type, width, value) => [
    page(type, 'DAPI', '0,0,255', width, 9),
    page(type, 'Cy5', '255,0,0', width, value),
  ];
  const source = tiffOf([
    ...both('FullResolution', 400, 9),
    page('Thumbnail', '', '', 200, 0),
    ...both('ReducedResolution', 200, 0),
  ]);
  const layer = await showLayer({ source }, { size: [200, 200] });
  expect([shows(layer), layer.infos[0].channels.map(({ name }) => name)]).toEqual([['0,0,255,255'], ['DAPI', 'Cy5']]);
});

test('pages are images, and planes too if they are alike', async () => {
  const alike = [RED, GREEN, BLUE].map((colour) => flat(colour, SMALL));
  const layer = await showLayer({ source: tiffOf(alike) }, small);
  expect(layer.infos[0]).toMatchObject({ images: 3, planes: { z: 3, t: 1 } });
  layer.set({ plane: { z: 2 } });
  await layer.whenIdle();
  expect(shows(layer)).toEqual([opaque(BLUE)]);

  const mixed = [flat(RED), flat(GREEN, SMALL)];
  const second = await showLayer({ source: tiffOf(mixed, { image: 1 }) }, small);
  expect([shows(second), second.infos[0]]).toMatchObject([[opaque(GREEN)], { images: 2, planes: { z: 1 }, width: 60 }]);
});

const tiled = (colour, width, height, tags) => flat(colour, { width, height, tile: 128, tags });
const leicaImage = (size, ...ifds) =>
  `<image><pixels sizeX="600">${ifds.map((ifd) => `<dimension ifd="${ifd}"/>`).join('')}</pixels><view sizeX="${size}" sizeY="${size}"/></image>`;
const spacing = (mm) =>
  `<DataObject ObjectType="PixelDataRepresentation"><Attribute Name="DICOM_PIXEL_SPACING">&quot;${mm}&quot;</Attribute>`;
const SLIDES = {
  Aperio: [
    tiled(RED, 600, 400, { 270: 'Aperio Image Library|MPP = 0.5' }),
    flat(BLUE, { width: 150, height: 100 }),
    tiled(GREEN, 300, 200),
  ],
  Ventana: [
    tiled(BLUE, 150, 100, { 270: 'Label Image', 700: '<iScan ScanRes="0.5"/>' }),
    tiled(RED, 600, 400, { 270: 'level=0' }),
    tiled(GREEN, 300, 200, { 270: 'level=1' }),
  ],
  Leica: described(
    `<scn xmlns="http://www.leica-microsystems.com/scn/2010/10/01"><collection sizeX="9000000" sizeY="9000000">${leicaImage(9e6, 0)}${leicaImage(3e5, 1, 2)}</collection></scn>`,
    [tiled(BLUE, 150, 100), tiled(RED, 600, 400), tiled(GREEN, 300, 200)],
  ),
  Philips: described(`<DataObject ObjectType="DPUfsImport">${spacing(0.0005)}${spacing(0.001)}`, [
    tiled(RED, 600, 400),
    flat(GREEN, { width: 384, height: 256, tile: 128, value: (x, y, i) => (x < 300 && y < 200 ? GREEN : BLUE)[i] }),
  ]),
  NDPI: [
    [RED, 600, 20],
    [GREEN, 300, 10],
    [BLUE, 150, -1],
  ].map(([colour, width, power]) =>
    flat(colour, { width, height: width / 1.5, tags: { 282: 20_000, 296: 3, 65_421: Float32Array.of(power) } }),
  ),
};

test.each(Object.keys(SLIDES))(
  'a slide of %s shows its scan and its levels, and never its label or padding',
  async (vendor) => {
    const layer = await showLayer({ source: tiffOf(SLIDES[vendor]) }, { size: [150, 100] });
    expect(layer.infos).toMatchObject([{ width: 600, height: 400, images: 1, metresPerPixel: 5e-7 }]);
    expect(shows(layer)).toEqual([opaque(GREEN)]);
    layer.setView({ zoom: 1 });
    await layer.whenIdle();
    expect(shows(layer)).toEqual([opaque(RED)]);
  },
);

const geo = (keys, across, y = 0) => ({
  33_550: Float64Array.of(across, across, 0),
  33_922: Float64Array.of(0, 20, 0, 0, y, 0),
  34_735: [1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])],
});

test.each([
  ['300 dots an inch', { 282: 300 }, 0.0254 / 300],
  ['the usual 72', { 282: 72 }, undefined],
  [
    'UTM',
    geo(
      [
        [1024, 1],
        [3072, 32_618],
      ],
      30,
    ),
    30,
  ],
  [
    'feet',
    geo(
      [
        [1024, 1],
        [3076, 9002],
      ],
      10,
    ),
    3.048,
  ],
  [
    'a projection of unknown units',
    geo(
      [
        [1024, 1],
        [3072, 2263],
      ],
      10,
    ),
    undefined,
  ],
  ['degrees at 60° north', geo([[1024, 2]], 0.001, 60), 55.6597],
  [
    'Web Mercator at 60° north',
    geo(
      [
        [1024, 1],
        [3072, 3857],
      ],
      10,
      8_399_738,
    ),
    5,
  ],
])('the pixel size of %s', async (_, tags, metres) => {
  const { infos } = await showLayer({ source: tiffOf([plane(0, 0, 0, tags)]) });
  expect(infos[0].metresPerPixel?.toPrecision(4)).toBe(metres?.toPrecision(4));
});

const inFiles = (...names) =>
  names
    .map((name, c) => `<TiffData FirstC="${c}" IFD="0"><UUID FileName="${name}.tif">${name}</UUID></TiffData>`)
    .join('');
const ome = (pixels, planes = [plane()]) => tiffOf(described(omeXml(pixels), planes));

test.each([
  [ome({ SizeC: 5000 }), 'too-large', 'has 5000 channels, past the limit of 1024'],
  [ome({ SizeZ: 2000, SizeT: 2000 }), 'too-large', 'has 4000000 planes'],
  [ome({ SizeC: 3 }, [plane(), plane()]), 'format', 'needs a directory 2, which it lacks'],
  [ome({ SizeC: 2 }, [plane(), directory()]), 'format', 'differs from the first in its size'],
  [ome({ DimensionOrder: 'XYZZT' }), 'format', 'has a DimensionOrder that'],
  [
    ome({ inside: '<TiffData><UUID FileName="b.tif">urn:uuid:b</UUID></TiffData>' }),
    'format',
    'in another file, b.tif',
  ],
  [
    tiffOf(
      described(omeXml({ SizeC: 2, inside: inFiles('made', 'b') }).replace(' UUID="urn:uuid:own"', ''), [plane()]),
    ),
    'format',
    'channel 1 of plane z 0, t 0 in another file, b.tif',
  ],
  [ome({ inside: '<TiffData>' }), 'format', 'has OME metadata that is not valid XML'],
  [tiffOf([plane()], { image: 1 }), 'argument', 'The image of tiffSource must be a whole number from 0 to 0'],
  [tiffOf([plane(0, 0, 0, { 256: 2e4, 257: 2e4, 259: 8, 339: 2 })]), 'too-large', '763 MiB of values in one piece'],
  [tiffOf([plane(0, 0, 0, { 258: 64 })]), 'format', 'has samples of 64 bits'],
  [tiffOf([plane(0, 0, 0, { 256: 9e4, 65_421: 20 })]), 'too-large', 'is an NDPI slide of 90000×40'],
  [
    tiffOf([plane(0, 0, 0, { 270: 'level=0', 700: '<iScan/><TileJointInfo OverlapX="9"/>' })]),
    'format',
    'whose tiles overlap',
  ],
])('a file that cannot be shown rightly is refused by name (%#)', async (source, code, message) => {
  const { errors } = await showLayer({ source });
  expect(errors[0]).toMatchObject({ code, message: expect.stringContaining(message) });
});
