/**
 * Writes a big-endian TIFF of exactly these directories, for the layouts that sharp does not write. Each has `tags`
 * (by number, all stored as LONG or, given as a Buffer, as bytes), `chunks`, and perhaps `children` (SubIFDs).
 */
export function writeTiff(directories) {
  const parts = [Buffer.from('4d4d002a00000000', 'hex')];
  let size = 8;
  const put = (bytes) => (parts.push(bytes), (size += bytes.length) - bytes.length);
  const longs = (values) => Buffer.from(new Uint32Array(values).buffer).swap32();

  function putDirectory({ tags, chunks, children = [] }, next) {
    const [offsets, counts] = tags[322] === undefined ? [273, 279] : [324, 325];
    const all = { ...tags, [offsets]: chunks.map(put), [counts]: chunks.map(({ length }) => length) };
    if (children.length) all[330] = children.map((child) => putDirectory(child, 0));
    const entries = Object.entries(all).map(([tag, value]) => {
      const raw = Buffer.isBuffer(value);
      const bytes = raw ? value : longs([value].flat());
      const head = longs([Number(tag) * 65_536 + (raw ? 7 : 4), raw ? bytes.length : bytes.length / 4]);
      return Buffer.concat([head, bytes.length > 4 ? longs([put(bytes)]) : bytes]);
    });
    return put(Buffer.concat([Buffer.from([0, entries.length]), ...entries, longs([next])]));
  }

  parts[0].writeUInt32BE(
    directories.reduceRight((next, directory) => putDirectory(directory, next), 0),
    4,
  );
  return Buffer.concat(parts);
}

/** A directory of uncompressed RGB, in tiles if `tile` is given and otherwise in one strip. */
export function rgbDirectory(width, height, pixel, { tile, tags } = {}) {
  const [w, h] = tile ? [tile, tile] : [width, height];
  const across = Math.ceil(width / w);
  const chunks = Array.from({ length: across * Math.ceil(height / h) }, (_, n) =>
    Buffer.alloc(w * h * 3).map(
      (__, i) =>
        pixel(
          (n % across) * w + (Math.floor(i / 3) % w),
          Math.floor(n / across) * h + Math.floor(i / 3 / w),
          width,
          height,
        )[i % 3],
    ),
  );
  return {
    tags: { 256: width, 257: height, 258: [8, 8, 8], 262: 2, 277: 3, ...(tile && { 322: tile, 323: tile }), ...tags },
    chunks,
  };
}
