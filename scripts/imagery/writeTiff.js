// A TIFF writer for the layouts that sharp does not write. It also runs in a browser.

const TYPES = new Map([
  [Uint8Array, 7],
  [Uint16Array, 3],
  [Uint32Array, 4],
  [Float32Array, 11],
  [Float64Array, 12],
]);
const ASCII = 2;

/** The bytes of a typed array, in either byte order. */
export function bytesOf(values, littleEndian) {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const last = values.BYTES_PER_ELEMENT - 1;
  return littleEndian || !last ? bytes : bytes.map((_, at) => bytes[at ^ last]);
}

function join(parts) {
  const bytes = new Uint8Array(parts.reduce((sum, { length }) => sum + length, 0));
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

function typed(value) {
  if (typeof value === 'string') return { type: ASCII, values: new TextEncoder().encode(`${value}\0`) };
  const values = ArrayBuffer.isView(value) ? value : Uint32Array.from([value].flat());
  return { type: [...TYPES].find(([Type]) => values instanceof Type)[1], values };
}

/**
 * Writes exactly these directories. Each has `tags` (by number: text, a typed array, or numbers, which are stored as
 * LONG), `chunks`, and perhaps `children` (SubIFDs). A chunk that is given twice is stored once.
 */
export function writeTiff(directories, { littleEndian = false } = {}) {
  const shorts = (...values) => bytesOf(Uint16Array.from(values), littleEndian);
  const longs = (...values) => bytesOf(Uint32Array.from(values), littleEndian);
  const parts = [];
  const places = new Map();
  let size = 8;
  function put(bytes) {
    if (!places.has(bytes)) {
      places.set(bytes, size);
      parts.push(bytes);
      size += bytes.length;
    }
    return places.get(bytes);
  }

  function putDirectory({ tags, chunks, children = [] }, next) {
    const [offsets, counts] = tags[322] === undefined ? [273, 279] : [324, 325];
    const all = { [offsets]: chunks.map(put), [counts]: chunks.map(({ length }) => length), ...tags };
    if (children.length) all[330] = children.map((child) => putDirectory(child, 0));
    const entries = Object.entries(all).map(([tag, value]) => {
      const { type, values } = typed(value);
      const bytes = bytesOf(values, littleEndian);
      const field = bytes.length > 4 ? longs(put(bytes)) : join([bytes, new Uint8Array(4 - bytes.length)]);
      return join([shorts(Number(tag), type), longs(values.length), field]);
    });
    return put(join([shorts(entries.length), ...entries, longs(next)]));
  }

  const putAll = (use) => directories.forEach((directory) => [directory, ...(directory.children ?? [])].forEach(use));
  putAll(({ chunks }) => chunks.forEach(put));
  const first = directories.reduceRight((next, directory) => putDirectory(directory, next), 0);
  return join([shorts(littleEndian ? 0x4949 : 0x4d4d, 42), longs(first), ...parts]);
}

/**
 * A directory of `Type` values, from `value(x, y, sample)`, in tiles if `tile` is given and otherwise in one strip.
 * `compress` is given each chunk's bytes.
 */
export function valueDirectory({
  width,
  height,
  Type,
  value,
  samples = 1,
  planar,
  tile,
  tags,
  littleEndian,
  compress,
}) {
  const [w, h] = tile ? [tile, tile] : [width, height];
  const together = planar ? 1 : samples;
  const chunks = [];
  for (let plane = 0; plane < samples / together; plane++) {
    for (let top = 0; top < height; top += h) {
      for (let left = 0; left < width; left += w) {
        const values = new Type(w * h * together);
        for (let y = 0; y < Math.min(h, height - top); y++)
          for (let x = 0; x < Math.min(w, width - left); x++)
            for (let i = 0; i < together; i++) values[(y * w + x) * together + i] = value(left + x, top + y, plane + i);
        const bytes = bytesOf(values, littleEndian);
        chunks.push(compress?.(bytes) ?? bytes);
      }
    }
  }
  const each = (one) => Array.from({ length: samples }, () => one);
  const format = Type.name.startsWith('Float') ? 3 : Type.name.startsWith('Int') ? 2 : 1;
  const layout = { 256: width, 257: height, 277: samples, 284: planar ? 2 : 1, ...(tile && { 322: tile, 323: tile }) };
  return { tags: { ...layout, 258: each(8 * Type.BYTES_PER_ELEMENT), 262: 1, 339: each(format), ...tags }, chunks };
}

const attributesOf = (fields) =>
  Object.entries(fields)
    .map(([name, value]) => ` ${name}="${value}"`)
    .join('');

/** OME's XML for these images. Each has the attributes of its `Pixels`, its `channels`, and perhaps more `inside`. */
export function omeXml(...images) {
  const imageXml = ({ channels = [], inside = '<TiffData/>', ...pixels }, index) => {
    const listed = channels.map((channel) => `<Channel${attributesOf(channel)}/>`).join('');
    const all = { DimensionOrder: 'XYCZT', SizeC: channels.length || 1, SizeZ: 1, SizeT: 1, ...pixels };
    return `<Image ID="Image:${index}"><Pixels${attributesOf(all)}>${listed}${inside}</Pixels></Image>`;
  };
  return `<?xml version="1.0"?><OME xmlns="http://www.openmicroscopy.org/Schemas/OME/2016-06" UUID="urn:uuid:own">${images.map(imageXml).join('')}</OME>`;
}
