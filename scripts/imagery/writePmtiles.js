import { gzipSync } from 'node:zlib';
import { zxyToTileId } from 'pmtiles';

const varint = (value) => (value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))]);

function directory(entries) {
  const columns = [
    [entries.length],
    entries.map(({ id }, i) => id - (entries[i - 1]?.id ?? 0)),
    entries.map(({ run }) => run),
    entries.map(({ bytes }) => bytes.length),
    entries.map(({ offset }) => offset + 1),
  ];
  return gzipSync(Buffer.from(columns.flat().flatMap(varint)));
}

function laidOut(entries) {
  let size = 0;
  return entries.map((entry) => ({ ...entry, offset: (size += entry.bytes.length) - entry.bytes.length }));
}

/** Writes a PMTiles 3 archive of `[z, x, y, bytes]` tiles, with leaf directories that lie after the tiles. */
export function writePmtiles(tiles, { type = 2, metadata = {} } = {}) {
  const entries = laidOut(
    tiles.map(([z, x, y, bytes]) => ({ id: zxyToTileId(z, x, y), run: 1, bytes })).toSorted((a, b) => a.id - b.id),
  );
  const groups = Array.from({ length: Math.ceil(entries.length / 8) }, (_, i) => entries.slice(i * 8, i * 8 + 8));
  const leaves = laidOut(groups.map((group) => ({ id: group[0].id, run: 0, bytes: directory(group) })));
  const joined = (list) => Buffer.concat(list.map(({ bytes }) => bytes));
  const sections = laidOut(
    [directory(leaves), gzipSync(JSON.stringify(metadata)), joined(entries), joined(leaves)].map((bytes) => ({
      bytes,
    })),
  );

  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  [0, 1, 3, 2].forEach((section, i) => {
    header.writeUInt32LE(127 + sections[section].offset, 8 + i * 16);
    header.writeUInt32LE(sections[section].bytes.length, 16 + i * 16);
  });
  const zooms = tiles.map(([z]) => z);
  header.set([1, 2, 1, type, Math.min(...zooms), Math.max(...zooms)], 96);
  [-180, -85, 180, 85].forEach((degrees, i) => header.writeInt32LE(degrees * 1e7, 102 + i * 4));
  return Buffer.concat([header, joined(sections)]);
}
