import { fileError } from '../../../base/errors.js';
import { parseDescriptor, type Fields } from '../../../base/files/descriptor.js';
import { getFile, identify, readBytes, type NamedFile } from '../../../base/files/file.js';
import { OUTLINE_LIMITS } from '../../../base/files/limits.js';
import { describeKind, sniff } from '../../../base/files/sniff.js';
import { iiifSource } from '../../../core/contract/index.js';
import type { Size } from '../../../geometry/rect.js';
import type { OpenPages, OutlineItem, PageDescription, PagePicture, PageSource } from '../types.js';
import { hintsOf, idOf, regionOf, resourcesIn, targetOf, typeOf, wordsOf } from './iiifValues.js';

/** Past this, a manifest is refused. The docs state it too. */
const MOST_BYTES = 64 * 2 ** 20;

const isImageService = (service: Fields) =>
  typeOf(service).startsWith('ImageService') ||
  /iiif\.io\/api\/image|iiif\/image-api|"level[012]"/.test(
    JSON.stringify([service.get('profile'), service.get('@context')]),
  );

function sizeOf(resource: Fields): Partial<Size> {
  const [width, height] = [Number(resource.get('width')), Number(resource.get('height'))];
  return width > 0 && height > 0 && Number.isFinite(width + height) ? { width, height } : {};
}

function describe(canvas: Fields): PageDescription {
  const hints = hintsOf(canvas);
  const alone = hints.includes('non-paged') ? 'foldout' : hints.includes('facing-pages') ? 'spread' : undefined;
  return { ...sizeOf(canvas), id: idOf(canvas), label: wordsOf(canvas.get('label')), alone };
}

function pictureOf(given: Fields, file: NamedFile): Omit<PagePicture, 'rect'> | undefined {
  // Of a choice of images, the first is shown.
  const [body] = typeOf(given) === 'Choice' ? resourcesIn(given, 'default', 'items', 'item') : [given];
  if (!body || idOf(body) === 'rdf:nil') return undefined;
  const [image = body] = resourcesIn(body, 'source', 'full');
  if (/^(Sound|Video|Model|Dataset)$/.test(typeOf(image)))
    throw image.error(`has a canvas of ${typeOf(image).toLowerCase()}, and only images are shown.`);
  if (/^(Text|ContentAsText)/.test(typeOf(image))) return undefined;
  const service = [...resourcesIn(image, 'service'), ...resourcesIn(body, 'service')].find(isImageService);
  const url = service ? idOf(service) : targetOf(image).id;
  if (!url) throw image.error('has an image with no id.');
  const [selector] = resourcesIn(body, 'selector');
  if (selector?.label('rotation')?.replace(/^0$/, ''))
    throw image.error('asks for an image to be turned, which is not supported.');
  const crop = regionOf(selector?.text('region') ?? targetOf(body).fragment, {
    ...sizeOf(image),
    ...(service && sizeOf(service)),
  });
  const absolute = file.local ? url : new URL(url, file.url).href;
  return { source: service ? iiifSource(absolute) : absolute, crop };
}

function picturesOf(canvas: Fields, file: NamedFile): PagePicture[] {
  const annotations = [
    ...resourcesIn(canvas, 'items').flatMap((page) => resourcesIn(page, 'items')),
    ...resourcesIn(canvas, 'images'),
  ];
  return annotations.flatMap((annotation) => {
    const [target] = resourcesIn(annotation, 'target', 'on');
    const rect = regionOf(target && targetOf(target).fragment, sizeOf(canvas));
    const pictures = resourcesIn(annotation, 'body', 'resource').flatMap((body) => pictureOf(body, file) ?? []);
    return pictures.map((picture) => ({ ...picture, rect }));
  });
}

/** Version 3 nests its ranges. Version 2 lists them all, and names one inside another by its id. */
function outlineOf(manifest: Fields, canvases: Fields[], indexes: Map<unknown, number>): OutlineItem[] {
  const ranges = resourcesIn(manifest, 'structures');
  const byId = new Map(ranges.map((range) => [idOf(range), range]));
  const inside = new Map<unknown, Fields[]>();
  for (const range of ranges)
    for (const parent of resourcesIn(range, 'within'))
      inside.set(idOf(parent), [...(inside.get(idOf(parent)) ?? []), range]);
  const isRange = (item: Fields) => typeOf(item) === 'Range' || (!!idOf(item) && byId.has(idOf(item)));
  const membersOf = (range: Fields) => {
    const listed = resourcesIn(range, 'items', 'members', 'canvases', 'ranges');
    return listed.some(isRange) || !idOf(range) ? listed : [...listed, ...(inside.get(idOf(range)) ?? [])];
  };
  let count = 0;
  function itemsOf(named: Fields, above: Fields[]): OutlineItem[] {
    const range = (named.has('items') || !idOf(named) ? undefined : byId.get(idOf(named))) ?? named;
    const isHidden = hintsOf(range).some((hint) => hint === 'no-nav' || hint === 'sequence');
    if (isHidden || above.includes(range) || above.length > OUTLINE_LIMITS.depth || ++count > OUTLINE_LIMITS.items)
      return [];
    const members = membersOf(range);
    const children = members.filter(isRange).flatMap((child) => itemsOf(child, [...above, range]));
    const first = members.map(targetOf).find(({ id }) => indexes.has(id));
    const page = first ? indexes.get(first.id) : children[0]?.page;
    const rect = first ? regionOf(first.fragment, sizeOf(canvases[page!]!)) : children[0]?.rect;
    const title = wordsOf(range.get('label'));
    return title ? [{ title, ...(page !== undefined && { page }), ...(rect && { rect }), children }] : children;
  }
  const nested = new Set(
    ranges.flatMap((range) =>
      membersOf(range)
        .filter(isRange)
        .flatMap((child) => idOf(child) ?? []),
    ),
  );
  return ranges.filter((range) => !nested.has(idOf(range)!)).flatMap((range) => itemsOf(range, []));
}

function readManifest(manifest: Fields, file: NamedFile): OpenPages {
  if (typeOf(manifest) === 'Collection')
    throw manifest.error('is a IIIF collection. Give manifestPages one of the manifests that it lists.');
  if (manifest.has('protocol'))
    throw manifest.error('describes one IIIF image, and is no manifest. Show it with iiifSource.');
  if (typeOf(manifest) !== 'Manifest') throw manifest.error('is not a IIIF manifest of version 2 or 3.');
  const [sequence = manifest] = resourcesIn(manifest, 'sequences');
  const canvases = resourcesIn(sequence, 'canvases', 'items');
  const described = canvases.map(describe);
  const indexes = new Map<unknown, number>(described.flatMap(({ id }, index) => (id ? [[id, index] as const] : [])));
  const direction = sequence.text('viewingDirection') ?? manifest.text('viewingDirection') ?? '';
  const hints = [...hintsOf(sequence), ...hintsOf(manifest)];
  const [start] = [...resourcesIn(manifest, 'start'), ...resourcesIn(sequence, 'startCanvas')];
  const sideways = hints.includes('paged') ? 'spreads' : hints.includes('continuous') ? 'row' : undefined;
  return {
    count: canvases.length,
    title: wordsOf(manifest.get('label')),
    attribution: wordsOf(manifest.child('requiredStatement').get('value') ?? manifest.get('attribution')),
    outline: outlineOf(manifest, canvases, indexes),
    layout: /top/.test(direction) ? 'column' : sideways,
    direction: direction === 'right-to-left' ? 'rtl' : 'ltr',
    firstPage: start && indexes.get(targetOf(start).id),
    describe: (index) => described[index]!,
    pictures: (index) => picturesOf(canvases[index]!, file),
  };
}

/** The canvases of a IIIF manifest of version 2 or 3. A page's id and units are its canvas's. */
export function manifestPages(urlOrBlob: string | URL | Blob): PageSource {
  return {
    ...identify('manifest', urlOrBlob),
    async open(context) {
      const file = await getFile(urlOrBlob, context, MOST_BYTES);
      const bytes = await readBytes(file);
      const kind = sniff(bytes);
      if (kind !== 'text') throw fileError('format', file.url, `${describeKind(kind)}, not a IIIF manifest.`);
      return readManifest(parseDescriptor(bytes, file.url), file);
    },
  };
}
