import { isBlob, isUrl } from '../../../base/files/file.js';
import { ownBitmaps, paintBitmap } from '../../../base/pixels.js';
import { SourceLayer, toTileSource, type LayerKind, type TileSource } from '../../../core/contract/index.js';
import { rectOf, type Rect } from '../../../geometry/rect.js';
import type { Book } from '../model/book.js';
import type { PagePicture } from '../types.js';

/** One of a page's pictures, as a group opens it. */
export interface Part {
  kind: LayerKind;
  /** In the page's units. With none, it fills the page. */
  rect?: Rect | undefined;
  crop?: Rect | undefined;
  /** It is given as a file, which may be a photograph that takes far more memory than it shows. */
  isFile?: boolean;
  until?: LayerKind | undefined;
}

const nameOf = (book: Book, index: number) => `Page ${index + 1} of ${book.name}`;

function partOf(book: Book, index: number, { source, rect, crop }: PagePicture, isFirst: boolean): Part {
  const kind: LayerKind = {
    name: nameOf(book, index),
    async open(host) {
      const opening = new SourceLayer(toTileSource(source)).open(host);
      // Where the first picture gives the page its size, opening that once is enough.
      const givesSize = isFirst && !crop && !book.pages.measure;
      const [content] = await Promise.all([opening, givesSize ? undefined : book.measure(index, host.signal)]);
      if (givesSize) book.setSize(index, rectOf(content.extent!));
      return content;
    },
  };
  return { kind, rect, crop, isFile: isUrl(source) || isBlob(source) };
}

/** It never throws: a page whose pictures are wrong fails when it opens, as any other does. */
export function partsOf(book: Book, index: number): Part[] {
  try {
    return book.pictures(index).map((picture, i) => partOf(book, index, picture, !i));
  } catch (thrown) {
    return [{ kind: { name: nameOf(book, index), open: () => Promise.reject(thrown) } }];
  }
}

/** Shows a small picture that has been taken of a whole page. */
export function smallPart(book: Book, index: number, take: (signal: AbortSignal) => Promise<OffscreenCanvas>): Part {
  const source: TileSource = {
    key: index,
    name: nameOf(book, index),
    async open({ signal }) {
      const picture = await take(signal);
      return {
        width: picture.width,
        height: picture.height,
        overlap: 1,
        async getTile({ rect, scale, width, height }) {
          const bitmap = await paintBitmap(width, height, (context) => {
            context.imageSmoothingQuality = 'medium';
            context.scale(1 / scale, 1 / scale);
            context.drawImage(picture, -rect.x, -rect.y);
          });
          return (ownBitmaps.add(bitmap), bitmap);
        },
      };
    },
  };
  return { kind: new SourceLayer(source) };
}
