import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';
import { hash, heightAt } from './terrain.js';
import { omeXml, valueDirectory, writeTiff } from './writeTiff.js';

const DEFLATED_TILES = { tile: 256, compress: deflateSync };
const CELLS = { width: 1536, height: 1024, planes: 7, spacing: 110 };

/** The two cells nearest to a pixel, each with its distance. */
function nearestCells(x, y) {
  const [u, v] = [x / CELLS.spacing, y / CELLS.spacing];
  const near = [-1, 0, 1].flatMap((down) =>
    [-1, 0, 1].map((across) => {
      const [i, j] = [Math.floor(u) + across, Math.floor(v) + down];
      const [dx, dy] = [u - i - 0.5 - 0.3 * hash(i, j, 1), v - j - 0.5 - 0.3 * hash(i, j, 2)];
      return { i, j, dx, dy, distance: Math.hypot(dx, dy) };
    }),
  );
  return near.toSorted((a, b) => a.distance - b.distance);
}

/** Invented cells, as planes of three channels: nuclei, membranes and specks, each at its own depths. */
function stainCells() {
  const { width, height, planes } = CELLS;
  const stack = Array.from({ length: 3 * planes }, () => new Uint16Array(width * height));
  for (let at = 0; at < width * height; at++) {
    const [x, y] = [at % width, Math.floor(at / width)];
    const [{ i, j, dx, dy, distance }, next] = nearestCells(x, y);
    const [a, b] = [Math.floor(x / 12), Math.floor(y / 12)];
    const toSpeck = Math.hypot(x - 12 * a - 6 - 2 * hash(a, b, 5), y - 12 * b - 6 - 2 * hash(a, b, 6));
    const [toNucleus, grain] = [Math.hypot(dx * (1 + 0.25 * hash(i, j, 3)), dy), 1 + 0.12 * hash(x >> 1, y >> 1, 9)];
    for (let z = 0; z < planes; z++) {
      const depth = (z - 3 - 1.5 * hash(i, j, 4)) / 4.6;
      const nucleus = 1 / (1 + Math.exp((toNucleus - 0.24 * Math.sqrt(Math.max(1 - depth ** 2, 0))) * 90));
      const membrane = Math.exp(-(next.distance - distance) * (26 - 12 * Math.abs(depth)));
      const speck = Math.exp(-(toSpeck ** 2) / 4 - (z - 3 - 9 * hash(a, b, 7)) ** 2) * (1 - nucleus);
      const bright = [nucleus * (2600 + 700 * hash(i, j, 8)), membrane * 2400, speck * 3600 * (hash(i, j, 10) > -0.3)];
      bright.forEach((value, channel) => (stack[3 * z + channel][at] = 100 + value * grain));
    }
  }
  return stack;
}

function cellsTiff() {
  const { width, height, planes } = CELLS;
  const channels = [
    { Name: 'Nuclei', Color: 0x30_60_ff_ff },
    { Name: 'Membranes', Color: 0x20_ff_60_ff },
    { Name: 'Vesicles', Color: 0xff_40_c0_ff | 0 },
  ];
  const description = omeXml({
    SizeX: width,
    SizeY: height,
    SizeZ: planes,
    Type: 'uint16',
    PhysicalSizeX: 0.2,
    channels,
  });
  return writeTiff(
    stainCells().map((values, i) => {
      const tags = { 259: 8, ...(!i && { 270: description }) };
      return valueDirectory({
        width,
        height,
        Type: Uint16Array,
        value: (x, y) => values[y * width + x],
        tags,
        ...DEFLATED_TILES,
      });
    }),
  );
}

/** The islands' heights in metres, as a GeoTIFF in which the sea is no-data. */
function elevationTiff() {
  const [side, noData] = [1536, -9999];
  const value = (x, y) => {
    const height = heightAt(x / side, y / side);
    return height > 0 ? 3000 * height : noData;
  };
  const inMetres = [1, 1, 0, 2, 1024, 0, 1, 1, 3076, 0, 1, 9001];
  const tags = {
    259: 8,
    33_550: Float64Array.of(30, 30, 0),
    34_735: Uint16Array.from(inMetres),
    42_113: String(noData),
  };
  return writeTiff([valueDirectory({ width: side, height: side, Type: Float32Array, value, tags, ...DEFLATED_TILES })]);
}

/** A microscope's stack, and then an elevation model. */
export async function writeMeasured(folder) {
  await writeFile(join(folder, 'cells.ome.tif'), cellsTiff());
  await writeFile(join(folder, 'elevation.tif'), elevationTiff());
}
