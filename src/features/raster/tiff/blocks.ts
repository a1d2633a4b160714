import type { RangeReader } from '../../../core/contract/index.js';
import { CELL } from '../../../geometry/grid.js';
import type { Size } from '../../../geometry/rect.js';
import { upTo } from '../model/stated.js';
import type { EncodedBlock } from './decode/encoded.js';
import type { Span, TiffImage } from './image.js';

/** Parts this close together in the file are fetched in one request. */
const GAP_BYTES = 4096;

/** Small tiles and thin strips are decoded in groups, of up to a slot's side. */
export function blockSizeOf({ chunk }: Pick<TiffImage, 'chunk'>): Size {
  const group = (length: number) => length * Math.max(Math.floor(CELL / length), 1);
  return { width: group(chunk.width), height: group(chunk.height) };
}

/** Reads the spans in as few requests as it can, and gives the bytes of each. */
async function readSpans(reader: RangeReader, spans: Span[], signal: AbortSignal) {
  const runs: (Span & { spans: Span[] })[] = [];
  for (const span of spans.filter(({ length }) => length).toSorted((a, b) => a.offset - b.offset)) {
    const last = runs.at(-1);
    if (last && span.offset <= last.offset + last.length + GAP_BYTES) {
      last.length = Math.max(last.length, span.offset + span.length - last.offset);
      last.spans.push(span);
    } else {
      runs.push({ ...span, spans: [span] });
    }
  }
  const read = new Map<Span, Uint8Array<ArrayBuffer>>();
  await Promise.all(
    runs.map(async (run) => {
      const bytes = await reader.readAll(run.offset, run.length, signal);
      for (const span of run.spans) read.set(span, bytes.subarray(span.offset - run.offset).subarray(0, span.length));
    }),
  );
  return (span: Span) => read.get(span) ?? new Uint8Array();
}

/** `samples` picks among those of a planar image. By default, all are read. */
export async function readBlock(
  reader: RangeReader,
  image: TiffImage,
  { column, row, samples }: { column: number; row: number; samples?: number[] },
  signal: AbortSignal,
): Promise<EncodedBlock> {
  const { chunk, format, mask } = image;
  const size = blockSizeOf(image);
  const [left, top] = [column * size.width, row * size.height];
  const width = Math.min(size.width, image.width - left);
  const height = Math.min(size.height, image.height - top);
  const across = Math.ceil(width / chunk.width);
  const wanted = format.planar ? (samples ?? upTo(format.samples)) : [0];

  const located = await Promise.all(
    Array.from({ length: across * Math.ceil(height / chunk.height) }, async (_, i) => {
      const [x, y] = [(i % across) * chunk.width, Math.floor(i / across) * chunk.height];
      const locate = (from: TiffImage, plane: number) =>
        from.locate((left + x) / chunk.width, (top + y) / chunk.height, plane);
      return {
        area: { x, y, width: Math.min(chunk.width, width - x), height: Math.min(chunk.height, height - y) },
        planes: await Promise.all(wanted.map((plane) => locate(image, plane))),
        maskPlanes: mask ? [await locate(mask, 0)] : [],
      };
    }),
  );
  const spans = located.flatMap(({ planes, maskPlanes }) => [...planes, ...maskPlanes]);
  const bytesOf = await readSpans(reader, spans, signal);
  const chunks = located.map(({ area, planes, maskPlanes }) => ({
    ...area,
    planes: planes.map(bytesOf),
    maskPlanes: maskPlanes.map(bytesOf),
  }));
  return { url: reader.url, width, height, format, maskFormat: mask?.format, stored: chunk, chunks };
}
