import { loadCodeFor } from '../base/onDemand.js';
import { getFile, identify, inFolder } from '../loading/file.js';
import { readDescriptor } from './descriptor.js';
import type { TileSource } from './types.js';

export const loadOtherReaders = () => loadCodeFor('IIIF and Zoomify', import('./otherDescriptors.js'));

/** A source whose descriptor has a set name, and whose reader loads beside it. */
function described(
  kind: string,
  url: string | URL | Blob,
  name: string,
  reader: 'readIiif' | 'readZoomify',
): TileSource {
  return {
    ...identify(kind, url),
    async open(context) {
      const [file, readers] = await Promise.all([getFile(inFolder(url, name), context), loadOtherReaders()]);
      return readers[reader](await readDescriptor(file), file, context);
    },
  };
}

/** An image of the IIIF Image API (1, 2 or 3, at any level), from its base URL or that of its `info.json`. */
export function iiifSource(url: string | URL | Blob): TileSource {
  return described('iiif', url, 'info.json', 'readIiif');
}

/** A Zoomify image, from the URL of its folder or of the `ImageProperties.xml` in it. */
export function zoomifySource(url: string | URL): TileSource {
  return described('zoomify', url, 'ImageProperties.xml', 'readZoomify');
}
