import { toTileSource } from '../../src/sources/auto.ts';
import { imageRect } from '../../src/geometry/grid.ts';
import { levelsOf } from '../../src/tiles/pyramidLevels.ts';

/** Opens a descriptor as though `url` had served it, and checks it as a layer would. */
export async function openDescriptor(content, url, { source = toTileSource(url), ...context } = {}) {
  const { signal } = new AbortController();
  const pyramid = await source.open({ signal, fetch: async () => ({ url, data: new Blob([content]) }), ...context });
  const levels = levelsOf(pyramid, null, url);
  const tile = (index, column, row) => {
    const level = levels.at(index);
    const size = { width: level.x.imageSize(column), height: level.y.imageSize(row) };
    return pyramid.getTile({
      level: level.index,
      column,
      row,
      scale: level.x.scale,
      rect: imageRect(level, column, row),
      ...size,
      signal,
    });
  };
  return { ...pyramid, levels, tile };
}

const utf16 = (text) => Buffer.from(text, 'utf16le');

/** The ways that the same text gets saved. */
export const ENCODINGS = {
  plain: (text) => text,
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => utf16(`\ufeff${text}`),
  'big-endian UTF-16': (text) => utf16(`\ufeff${text}`).swap16(),
  'UTF-16 with no mark': utf16,
  'CRLF and blank lines': (text) => `\r\n\r\n${text.replaceAll('\n', '\r\n')}\r\n`,
};
