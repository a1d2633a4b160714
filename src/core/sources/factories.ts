import { oneOf } from '../../base/checks.js';
import { loadCodeFor } from '../../base/errors.js';
import { readDescriptor } from '../../base/files/descriptor.js';
import { getFile, identify, inFolder } from '../../base/files/file.js';
import type { SourceContext, TileSource } from './types.js';

export const loadOtherReaders = () => loadCodeFor('IIIF and Zoomify', import('./otherDescriptors.js'));

/** Gets a descriptor that has a set name, while its reader loads. */
async function getDescribed(url: string | URL | Blob, name: string, context: SourceContext) {
  const [file, readers] = await Promise.all([getFile(inFolder(url, name), context), loadOtherReaders()]);
  return { file, readers, fields: await readDescriptor(file) };
}

export interface IiifOptions {
  /** What to ask for tiles as. `'png'` keeps transparency. The default is what the server prefers, or else `'jpg'`. */
  format?: 'jpg' | 'png' | 'webp' | undefined;
}

/** An image of the IIIF Image API (1, 2 or 3, at any level), from its base URL or that of its `info.json`. */
export function iiifSource(url: string | URL | Blob, options?: IiifOptions): TileSource {
  const format = options?.format;
  return {
    ...identify(format ? `iiif as ${format}` : 'iiif', url),
    async open(context) {
      if (format !== undefined) oneOf('The format of iiifSource', format, ['jpg', 'png', 'webp']);
      const { file, readers, fields } = await getDescribed(url, 'info.json', context);
      return readers.readIiif(fields, file, context, format);
    },
  };
}

/** A Zoomify image, from the URL of its folder or of the `ImageProperties.xml` in it. */
export function zoomifySource(url: string | URL): TileSource {
  return {
    ...identify('zoomify', url),
    async open(context) {
      const { file, readers, fields } = await getDescribed(url, 'ImageProperties.xml', context);
      return readers.readZoomify(fields, file, context);
    },
  };
}
