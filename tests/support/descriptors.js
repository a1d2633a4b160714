import fc from 'fast-check';
import { TiledCanvasError } from 'react-tiled-canvas';
import { expect } from 'vitest';
import { toTileSource } from '../../src/core/sources/auto.ts';
import { layOut } from '../../src/core/tiles/pyramidLevels.ts';
import { imageRect } from '../../src/geometry/grid.ts';

/** Opens a descriptor as though `url` had served it, and checks it as a layer would. */
export async function openDescriptor(content, url, { source = toTileSource(url), ...context } = {}) {
  const { signal } = new AbortController();
  const pyramid = await source.open({ signal, fetch: async () => ({ url, data: new Blob([content]) }), ...context });
  const { levels } = layOut(pyramid, null, url);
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

/** Stands in for the loader's `fetchImage`: an image that the server `has` is just its URL. */
export function stubServer(has = () => true) {
  const asked = [];
  async function fetchImage(url) {
    asked.push(url);
    if (!has(url)) throw new TiledCanvasError('http', 'Not found', { url, status: 404 });
    return { url, close() {} };
  }
  return { asked, fetchImage };
}

/** Damages the texts at random. Each result must open, or be refused with one of our errors. */
export async function expectOurErrorOrLevels(texts, url) {
  const insert = fc.oneof(fc.string({ maxLength: 4 }), fc.constantFrom('null', '[]', '-', '0', 'e99', '999999999'));
  const property = fc.asyncProperty(
    fc.constantFrom(...texts),
    fc.nat(999),
    fc.nat(8),
    insert,
    async (text, where, length, added) => {
      const at = where % text.length;
      const result = await openDescriptor(text.slice(0, at) + added + text.slice(at + length), url, stubServer()).catch(
        (thrown) => thrown,
      );
      expect(result instanceof TiledCanvasError || result.levels?.length > 0 || result).toBe(true);
    },
  );
  await fc.assert(property, { seed: 2, numRuns: 1000 });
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
