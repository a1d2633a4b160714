import type { Fields } from '../../../base/files/descriptor.js';
import type { Size } from '../../../geometry/rect.js';

/** What an `info.json` says, the same for all three versions of the API. */
export interface Info extends Size {
  version: 1 | 2 | 3;
  id: string | undefined;
  /** The server claims to cut any region at any size. Folders of static files often claim it too. */
  dynamic: boolean;
  tiles: (Size & { factor: number })[];
  sizes: Size[];
  formats: string[];
  /** Whether the server will send an image of this size. */
  allows(size: Size): boolean;
}

const READABLE = ['jpg', 'png', 'webp'];

/** Version 1.0 also has an XML form, with a root element. */
const unwrap = (root: Fields) => (root.child('info').has('width') ? root.child('info') : root);

const isPresentation = (info: Fields) =>
  info.list('@context').some((context) => String(context).includes('/presentation/'));

export function isIiif(root: Fields): boolean {
  const info = unwrap(root);
  const said = ['@context', 'protocol', 'profile'].map((name) => JSON.stringify(info.get(name))).join();
  return (
    /iiif|level[012]/.test(said) || (info.has('width') && ['@id', 'id', 'identifier'].some((name) => info.has(name)))
  );
}

function versionOf(info: Fields): Info['version'] {
  const said = JSON.stringify([info.get('@context'), info.get('profile')]);
  if (said.includes('/image/3')) return 3;
  if (said.includes('/image/2')) return 2;
  if (said.includes('stanford.edu/iiif') || info.has('identifier') || info.has('scale_factors')) return 1;
  return info.has('id') ? 3 : 2;
}

function readTiles(info: Fields, version: number): Info['tiles'] {
  const entry = (fields: Fields, widthName: string, heightName: string, factors: unknown[]) => {
    const width = fields.integer(widthName, 1);
    const height = fields.integer(heightName, 1, width);
    return (factors.length ? factors : [1]).map((factor) => ({
      width,
      height,
      factor: fields.toInteger('a scale factor of', factor, 1),
    }));
  };
  if (version > 1)
    return info.children('tiles').flatMap((tiles) => entry(tiles, 'width', 'height', tiles.list('scaleFactors')));
  const inXml = info.child('scale_factors').list('scale_factor');
  return info.has('tile_width')
    ? entry(info, 'tile_width', 'tile_height', inXml.length ? inXml : info.list('scale_factors'))
    : [];
}

export function readInfo(root: Fields): Info {
  const info = unwrap(root);
  if (isPresentation(info)) {
    throw root.error(
      'is a IIIF Presentation document, which lists images. Give the info.json of one of its image services.',
    );
  }
  const version = versionOf(info);
  // Version 2 keeps limits and features in the profile, and version 3 at the top.
  const places = [info, ...info.children('profile')];
  const limit = (name: string) => places.find((place) => place.has(name))?.integer(name, 0) || undefined;
  const maxWidth = limit('maxWidth') ?? Infinity;
  const maxHeight = limit('maxHeight') ?? maxWidth;
  const maxArea = limit('maxArea') ?? Infinity;
  const features = places.flatMap((place) => [...place.list('supports'), ...place.list('extraFeatures')]);
  const level = /level([012])/.exec(JSON.stringify(info.get('profile') ?? ''))?.[1];
  const sizes = info
    .children('sizes')
    .map((size) => ({ width: size.integer('width', 0), height: size.integer('height', 0) }));
  const preferred = info.list('preferredFormats').map(String);

  return {
    version,
    id: info.text('id') ?? info.text('@id') ?? info.text('identifier'),
    width: info.integer('width', 1),
    height: info.integer('height', 1),
    dynamic:
      (level ? level !== '0' : !sizes.length) || (features.includes('regionByPx') && features.includes('sizeByW')),
    tiles: readTiles(info, version),
    sizes: sizes.filter(({ width, height }) => width && height),
    formats: [...new Set([...preferred.filter((format) => READABLE.includes(format)), ...READABLE])],
    allows: ({ width, height }) => width <= maxWidth && height <= maxHeight && width * height <= maxArea,
  };
}
