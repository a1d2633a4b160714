import type { Fields } from '../../base/files/descriptor.js';
import type { NamedFile } from '../../base/files/file.js';
import { readIiif } from './iiif/index.js';
import { isIiif } from './iiif/info.js';
import { tileMapError } from './tileMap.js';
import type { Pyramid, SourceContext } from './types.js';
import { isZoomify, readZoomify } from './zoomify.js';

export { readIiif, readZoomify };

/** Opens a descriptor that is not Deep Zoom, if it is of a known format. */
export function readOther(
  root: Fields,
  file: NamedFile,
  context: SourceContext,
): Pyramid | Promise<Pyramid> | undefined {
  if (isZoomify(root)) return readZoomify(root, file, context);
  if (isIiif(root)) return readIiif(root, file, context);
  if (root.has('TileMap')) throw tileMapError(root);
  return undefined;
}
