import { badArgument } from '../../../base/errors.js';
import { isBlob, isUrl } from '../../../base/files/file.js';
import { toTileSource, type SourceInput } from '../../../core/contract/index.js';
import type { PageSource } from '../types.js';

/** A picture with what is known of it. Giving its size spares a load, and keeps the layout from shifting. */
export interface ImagePage {
  source: SourceInput;
  width?: number | undefined;
  height?: number | undefined;
  /** @default its number, counted from 1 */
  label?: string | undefined;
}

const isSource = (value: unknown): value is SourceInput =>
  (isUrl(value) && !!value) || isBlob(value) || typeof (value as { open?: unknown } | null)?.open === 'function';

const keyOf = (page: ImagePage) =>
  isSource(page?.source) ? [toTileSource(page.source).key ?? page.source, page.width, page.height, page.label] : page;

/** Pictures as the pages of a document. Each is anything that `<TileLayer>` takes, and its unit is its pixel. */
export function imagePages(images: readonly (SourceInput | ImagePage)[]): PageSource {
  const pages = Array.isArray(images)
    ? images.map((one): ImagePage => (isSource(one) ? { source: one } : one))
    : undefined;
  return {
    key: ['images', pages?.map(keyOf)],
    name: 'The list of images',
    open() {
      if (!pages) throw badArgument('What imagePages is given', 'an array', images);
      const wrong = pages.findIndex((page) => !isSource(page?.source));
      if (wrong >= 0)
        throw badArgument(`Image ${wrong} of imagePages`, 'a source, or an object that has one', images[wrong]);
      return {
        count: pages.length,
        describe(index) {
          const { width, height, label } = pages[index]!;
          return { width, height, label };
        },
        pictures: (index) => [{ source: pages[index]!.source }],
      };
    },
  };
}
